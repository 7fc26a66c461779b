// Stands in for the members of the game's mod API that the mod may use, and no others.
using System;
using System.Collections.Generic;
using VRage.Game.ModAPI;
using VRageMath;

namespace VRageMath
{
    public struct Vector3D
    {
        public double X, Y, Z;
        public Vector3D(double x, double y, double z) { X = x; Y = y; Z = z; }
    }
}

namespace ProtoBuf
{
    public class ProtoContractAttribute : Attribute { }
    public class ProtoMemberAttribute : Attribute { public ProtoMemberAttribute(int tag) { } }
}

namespace VRage.Game.Components
{
    public enum MyUpdateOrder { NoUpdate, AfterSimulation }

    public class MySessionComponentDescriptor : Attribute
    {
        public readonly MyUpdateOrder UpdateOrder;
        public MySessionComponentDescriptor(MyUpdateOrder order) { UpdateOrder = order; }
    }

    public abstract class MySessionComponentBase
    {
        public virtual void LoadData() { }
        public virtual void BeforeStart() { }
        public virtual void UpdateAfterSimulation() { }
        protected virtual void UnloadData() { }
    }
}

namespace VRage.Game.ModAPI
{
    public delegate void MessageEnteredDel(string text, ref bool sendToOthers);

    public interface IMyGps { string Name { get; } string Description { get; } Vector3D Coords { get; } }
    public interface IMyIdentity { long IdentityId { get; } string DisplayName { get; } }
    public interface IMyPlayer { long IdentityId { get; } ulong SteamUserId { get; } Vector3D GetPosition(); }

    public interface IMyUtilities
    {
        event MessageEnteredDel MessageEntered;
        void ShowMessage(string sender, string text);
        void ShowNotification(string text, int ms = 2000, string font = "White");
        byte[] SerializeToBinary<T>(T value);
        T SerializeFromBinary<T>(byte[] bytes);
        bool GetVariable<T>(string name, out T value);
        void SetVariable<T>(string name, T value);
    }

    public interface IMySession
    {
        IMyPlayer Player { get; }
        bool IsServer { get; }
        IMyGpsCollection GPS { get; }
        bool IsUserAdmin(ulong steamId);
        bool Save();
    }

    public interface IMyGpsCollection
    {
        IMyGps Create(string name, string description, Vector3D at, bool showOnHud, bool temporary = false);
        void AddGps(long identity, IMyGps gps);
        void RemoveGps(long identity, IMyGps gps);
        void GetGpsList(long identity, List<IMyGps> into);
    }

    public interface IMyPlayerCollection
    {
        void GetAllIdentites(List<IMyIdentity> into);
        long TryGetIdentityId(ulong steamId);
    }

    public interface IMyMultiplayer
    {
        void RegisterSecureMessageHandler(ushort id, Action<ushort, byte[], ulong, bool> handler);
        void UnregisterSecureMessageHandler(ushort id, Action<ushort, byte[], ulong, bool> handler);
        bool SendMessageToServer(ushort id, byte[] message);
        bool SendMessageTo(ushort id, byte[] message, ulong recipient);
    }
}

namespace Sandbox.ModAPI
{
    public static class MyAPIGateway
    {
        public static IMyUtilities Utilities;
        public static IMySession Session;
        public static IMyPlayerCollection Players;
        public static IMyMultiplayer Multiplayer;
    }
}
