// Stands in for the members of the game's mod API that the mod uses, under the game's own namespaces.
using System;
using System.Collections.Generic;
using System.IO;
using System.Text;
using Sandbox.ModAPI.Interfaces.Terminal;
using VRage.Game.ModAPI;
using VRage.ModAPI;
using VRageMath;

namespace VRageMath
{
    public struct Vector3D
    {
        public double X, Y, Z;
        public Vector3D(double x, double y, double z) { X = x; Y = y; Z = z; }
        public static Vector3D Zero;
        public static double Distance(Vector3D a, Vector3D b) =>
            Math.Sqrt(Math.Pow(a.X - b.X, 2) + Math.Pow(a.Y - b.Y, 2) + Math.Pow(a.Z - b.Z, 2));
        public static bool operator ==(Vector3D a, Vector3D b) => a.Equals(b);
        public static bool operator !=(Vector3D a, Vector3D b) => !a.Equals(b);
        public override bool Equals(object other) => other is Vector3D && Distance(this, (Vector3D)other) == 0;
        public override int GetHashCode() => X.GetHashCode();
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

namespace VRage.Utils
{
    public struct MyStringId
    {
        public string String;
        public static MyStringId GetOrCompute(string text) => new MyStringId { String = text };
    }
}

namespace VRage.ModAPI
{
    public interface IMyEntity { IMyEntity Parent { get; } Vector3D GetPosition(); }
}

namespace VRage.Game.Entity.UseObject
{
    [Flags]
    public enum UseActionEnum { None = 0, Manipulate = 1, OpenTerminal = 2 }

    public struct MyActionDescription
    {
        public VRage.Utils.MyStringId Text;
        public object[] FormatParams;
        public bool IsTextControlHint;
    }

    public class MyUseObjectAttribute : Attribute
    {
        public readonly string DummyName;
        public MyUseObjectAttribute(string dummyName) { DummyName = dummyName; }
    }

    public abstract class MyUseObjectBase
    {
        protected MyUseObjectBase(IMyEntity owner, IMyModelDummy dummy) { Owner = owner; }
        public IMyEntity Owner { get; }
        public abstract UseActionEnum PrimaryAction { get; }
        public abstract UseActionEnum SecondaryAction { get; }
        public virtual UseActionEnum SupportedActions => PrimaryAction | SecondaryAction;
        public abstract MyActionDescription GetActionInfo(UseActionEnum action);
        public abstract void Use(UseActionEnum action, IMyEntity user);
        public virtual void OnSelectionLost() { }
    }
}

namespace VRage.Game.ModAPI.Interfaces
{
    public interface IMyControllableEntity { bool EnabledThrusts { get; } }
}

namespace VRage.Game.ModAPI
{
    public delegate void MessageEnteredDel(string text, ref bool sendToOthers);

    public interface IMyGps { string Name { get; } string Description { get; } Vector3D Coords { get; } }
    public interface IMyIdentity { long IdentityId { get; } string DisplayName { get; } }
    public interface IMyModelDummy { }
    public interface IMyCubeGrid { bool IsStatic { get; } }
    public interface IMyCubeBlock : IMyEntity { IMyCubeGrid CubeGrid { get; } }
    public interface IMyCharacter : IMyEntity, Interfaces.IMyControllableEntity { bool IsDead { get; } }

    public interface IMyPlayer
    {
        long IdentityId { get; }
        ulong SteamUserId { get; }
        string DisplayName { get; }
        bool IsBot { get; }
        IMyCharacter Character { get; }
        Vector3D GetPosition();
    }

    public interface IMyUtilities
    {
        event MessageEnteredDel MessageEntered;
        void ShowMessage(string sender, string text);
        void ShowNotification(string text, int ms = 2000, string font = "White");
        byte[] SerializeToBinary<T>(T value);
        T SerializeFromBinary<T>(byte[] bytes);
        bool GetVariable<T>(string name, out T value);
        void SetVariable<T>(string name, T value);
        bool FileExistsInWorldStorage(string name, Type caller);
        TextReader ReadFileInWorldStorage(string name, Type caller);
        TextWriter WriteFileInWorldStorage(string name, Type caller);
    }

    public interface IMySession
    {
        IMyPlayer Player { get; }
        bool IsServer { get; }
        IMyGpsCollection GPS { get; }
        bool IsUserAdmin(ulong steamId);
        string CurrentPath { get; }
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
        void GetPlayers(List<IMyPlayer> into, Func<IMyPlayer, bool> collect = null);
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

namespace Sandbox.Game
{
    public static class MyVisualScriptLogicProvider
    {
        /// <summary>The stand-in's own, not the game's.</summary>
        public static Func<bool> OnSave;
        public static bool SaveSession() => OnSave();
    }
}

namespace Sandbox.ModAPI.Ingame
{
    public enum MyPlanetElevation { Sealevel, Surface }

    public interface IMyShipController
    {
        bool HasWheels { get; }
        bool TryGetPlanetElevation(MyPlanetElevation detail, out double elevation);
    }
}

namespace Sandbox.ModAPI.Interfaces.Terminal
{
    public interface IMyTerminalAction
    {
        StringBuilder Name { get; set; }
        string Icon { get; set; }
        bool ValidForGroups { get; set; }
        Action<IMyTerminalBlock> Action { get; set; }
        Action<IMyTerminalBlock, StringBuilder> Writer { get; set; }
    }
}

namespace Sandbox.ModAPI
{
    public interface IMyTerminalBlock : IMyCubeBlock { string CustomName { get; } }
    public interface IMyCockpit : IMyTerminalBlock, Ingame.IMyShipController { }

    public interface IMyTerminalControls
    {
        IMyTerminalAction CreateAction<TBlock>(string id);
        void AddAction<TBlock>(IMyTerminalAction action);
    }

    public static class MyAPIGateway
    {
        public static IMyUtilities Utilities;
        public static IMySession Session;
        public static IMyPlayerCollection Players;
        public static IMyMultiplayer Multiplayer;
        public static IMyTerminalControls TerminalControls;
    }
}
