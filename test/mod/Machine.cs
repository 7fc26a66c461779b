using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using ProtoBuf;
using Sandbox.Game;
using Sandbox.ModAPI;
using Sandbox.ModAPI.Interfaces.Terminal;
using SemapMarkers;
using VRage.Game.Components;
using VRage.Game.Entity.UseObject;
using VRage.Game.ModAPI;
using VRageMath;

/// <summary>One running copy of the game, with the mod loaded. The first machine is the server.</summary>
class Machine : IMyUtilities, IMySession, IMyGpsCollection, IMyPlayerCollection, IMyMultiplayer, IMyTerminalControls
{
    public static readonly List<Machine> All = new List<Machine>();
    public static readonly List<Person> People = new List<Person>();
    public static readonly List<Gps> Entries = new List<Gps>();
    public static readonly Queue<Action> Network = new Queue<Action>();
    static readonly Dictionary<string, object> Variables = new Dictionary<string, object>();
    /// <summary>The tick until which the game is busy with a save of its own.</summary>
    public static int BusyUntil;

    readonly List<IMyTerminalAction> cockpitActions = new List<IMyTerminalAction>();
    public string Name;
    public Person Person;
    MySessionComponentBase mod;
    MyUpdateOrder order;
    ushort channel;
    Action<ushort, byte[], ulong, bool> handler;

    void Focus()
    {
        MyAPIGateway.Utilities = this;
        MyAPIGateway.Session = this;
        MyAPIGateway.Players = this;
        MyAPIGateway.Multiplayer = this;
        MyAPIGateway.TerminalControls = this;
        MyVisualScriptLogicProvider.OnSave = Save;
        // In the game, each machine has its own static fields.
        MarkerSession.Current = mod as MarkerSession;
    }

    public void Load()
    {
        Focus();
        var type = typeof(Command).Assembly.GetTypes().Single(t => t.IsDefined(typeof(MySessionComponentDescriptor)));
        mod = (MySessionComponentBase)Activator.CreateInstance(type);
        order = type.GetCustomAttribute<MySessionComponentDescriptor>().UpdateOrder;
        mod.LoadData();
        mod.BeforeStart();
    }

    public void Unload()
    {
        Focus();
        mod.GetType().GetMethod("UnloadData", BindingFlags.Instance | BindingFlags.NonPublic).Invoke(mod, null);
        if (MessageEntered != null || handler != null) throw new Exception("A handler is still registered.");
        if (IsServer && Storage.OpenFiles > 0) throw new Exception("A file is still open.");
        cockpitActions.Clear();
    }

    public void Tick()
    {
        Focus();
        if (order == MyUpdateOrder.AfterSimulation) mod.UpdateAfterSimulation();
    }

    public void Type(string text)
    {
        Focus();
        var sendToOthers = true;
        MessageEntered?.Invoke(text, ref sendToOthers);
        if (sendToOthers) Play.Report("public", Name, text);
    }

    public void RunToolbarAction(Block cockpit)
    {
        Focus();
        cockpitActions.Single().Action(cockpit);
    }

    /// <summary>Like the game, it finds the use object by the middle word of the dummy's name.</summary>
    public void Use(Block block, string dummyName, Person user)
    {
        Focus();
        var type = typeof(Command).Assembly.GetTypes()
            .Single(t => t.GetCustomAttribute<MyUseObjectAttribute>()?.DummyName == dummyName.Split('_')[1]);
        var useObject = (MyUseObjectBase)Activator.CreateInstance(type, block, dummyName, null, 0u);
        useObject.Use(useObject.PrimaryAction & useObject.SupportedActions, user.Character);
    }

    public bool Send(Machine to, byte[] bytes, ushort? id = null)
    {
        Network.Enqueue(() =>
        {
            to.Focus();
            if ((id ?? channel) == to.channel) to.handler(to.channel, bytes, Person?.SteamUserId ?? 0, IsServer);
        });
        return true;
    }

    public event MessageEnteredDel MessageEntered;
    public void ShowMessage(string sender, string text) => Play.Report("chat", Name, text);
    public void ShowNotification(string text, int ms, string font) => Play.Report("hud", Name, text.Replace("[", "").Replace("]", ""));
    public void SetVariable<T>(string name, T value) => Variables[name] = value;

    public bool GetVariable<T>(string name, out T value)
    {
        value = Variables.ContainsKey(name) ? (T)Variables[name] : default(T);
        return Variables.ContainsKey(name);
    }

    static IEnumerable<FieldInfo> Members<T>() => typeof(T).GetFields().Where(field => field.IsDefined(typeof(ProtoMemberAttribute)));

    public byte[] SerializeToBinary<T>(T value)
    {
        var stream = new MemoryStream();
        var writer = new BinaryWriter(stream);
        foreach (var field in Members<T>())
        {
            if (field.FieldType == typeof(string)) writer.Write((string)field.GetValue(value));
            else if (field.FieldType == typeof(bool)) writer.Write((bool)field.GetValue(value));
            else writer.Write((double)field.GetValue(value));
        }
        return stream.ToArray();
    }

    /// <summary>Like protobuf, it gives defaults for no bytes, and throws on broken ones.</summary>
    public T SerializeFromBinary<T>(byte[] bytes)
    {
        var value = Activator.CreateInstance<T>();
        var reader = new BinaryReader(new MemoryStream(bytes));
        foreach (var field in Members<T>().Where(_ => bytes.Length > 0))
        {
            if (field.FieldType == typeof(string)) field.SetValue(value, reader.ReadString());
            else if (field.FieldType == typeof(bool)) field.SetValue(value, reader.ReadBoolean());
            else field.SetValue(value, reader.ReadDouble());
        }
        return value;
    }

    public string CurrentPath => Storage.WorldFolder;
    public bool FileExistsInWorldStorage(string name, Type caller) => File.Exists(Storage.PathOf(name));
    public TextReader ReadFileInWorldStorage(string name, Type caller) => new StreamReader(Storage.PathOf(name));

    public TextWriter WriteFileInWorldStorage(string name, Type caller)
    {
        if (!IsServer) Play.Fail("A guest wrote a file.");
        return Storage.Create(name);
    }

    public IMyTerminalAction CreateAction<TBlock>(string id) => new TerminalAction();

    public void AddAction<TBlock>(IMyTerminalAction action)
    {
        if (!People.Any(person => person.Body?.Seat != null)) Play.Fail("Cockpits would lose their own controls.");
        if (typeof(TBlock) == typeof(IMyCockpit)) cockpitActions.Add(action);
    }

    public IMyPlayer Player => Person;
    public bool IsServer => All[0] == this;
    public IMyGpsCollection GPS => this;
    public bool IsUserAdmin(ulong steamId) => People.Any(person => person.SteamUserId == steamId && person.IsAdmin);

    bool Save()
    {
        if (Play.Ticks < BusyUntil) return false;
        Play.Report("save", Name, Play.Ticks, Entries.Count);
        return IsServer;
    }

    public IMyGps Create(string name, string description, Vector3D at, bool showOnHud, bool temporary) =>
        temporary ? null : new Gps { Name = name, Description = description, Coords = at };

    void CheckRights(long identity)
    {
        if (!IsServer && identity != Person.IdentityId) throw new Exception("The server would log this as cheating.");
    }

    public void AddGps(long identity, IMyGps gps)
    {
        CheckRights(identity);
        ((Gps)gps).Owner = identity;
        // The game keeps them in no useful order.
        Entries.Insert(Entries.Count / 2, (Gps)gps);
    }

    public void RemoveGps(long identity, IMyGps gps)
    {
        CheckRights(identity);
        Entries.RemoveAll(entry => entry == gps && entry.Owner == identity);
    }

    public void GetGpsList(long identity, List<IMyGps> into) => into.AddRange(Entries.Where(gps => gps.Owner == identity));
    public void GetAllIdentites(List<IMyIdentity> into) => into.AddRange(People);
    public void GetPlayers(List<IMyPlayer> into, Func<IMyPlayer, bool> collect) =>
        into.AddRange(People.Where(person => person.IsOnline && (collect == null || collect(person))));
    public long TryGetIdentityId(ulong steamId) => People.Find(person => person.SteamUserId == steamId)?.IdentityId ?? 0;

    public void RegisterSecureMessageHandler(ushort id, Action<ushort, byte[], ulong, bool> added)
    {
        channel = id;
        handler += added;
    }

    public void UnregisterSecureMessageHandler(ushort id, Action<ushort, byte[], ulong, bool> removed)
    {
        if (id == channel) handler -= removed;
    }

    public bool SendMessageToServer(ushort id, byte[] message) => Send(All[0], message, id);
    public bool SendMessageTo(ushort id, byte[] message, ulong recipient) => Send(All.Find(m => m.Person?.SteamUserId == recipient), message, id);
}
