using Sandbox.Game;
using Sandbox.ModAPI;
using VRage.Game.Components;
using VRageMath;

namespace SemapMarkers
{
    /// <summary>The mod's entry point. It takes commands to the server, and runs the recorder and the autosave there.</summary>
    [MySessionComponentDescriptor(MyUpdateOrder.AfterSimulation)]
    public class MarkerSession : MySessionComponentBase
    {
        const int TicksPerSecond = 60;
        /// <summary>Each save uses up one of the world's backups.</summary>
        const int TicksBetweenSaves = 5 * TicksPerSecond;

        /// <summary>Null while no world is running.</summary>
        public static MarkerSession Current;

        readonly MarkerBook book = new MarkerBook(new GameWorld());
        readonly TrackRecorder recorder = new TrackRecorder();
        readonly CockpitAction cockpitAction = new CockpitAction();
        int ticksUntilSample, ticksUntilSave;

        public override void BeforeStart()
        {
            Current = this;
            MyAPIGateway.Utilities.MessageEntered += OnChat;
            MyAPIGateway.Multiplayer.RegisterSecureMessageHandler(Packet.Channel, OnPacket);
        }

        protected override void UnloadData()
        {
            if (Current == null) return;
            Current = null;
            recorder.EndSitting();
            MyAPIGateway.Utilities.MessageEntered -= OnChat;
            MyAPIGateway.Multiplayer.UnregisterSecureMessageHandler(Packet.Channel, OnPacket);
        }

        public override void UpdateAfterSimulation()
        {
            if (Current == null) return;
            SaveWhenDue();
            if (--ticksUntilSample > 0) return;
            ticksUntilSample = TicksPerSecond;
            cockpitAction.AddWhenSeated();
            if (MyAPIGateway.Session.IsServer) recorder.Sample();
        }

        /// <summary>Puts a note on the track of this machine's player.</summary>
        public void Note(string text, Vector3D at) => Submit("/semapgps note " + text, at);

        /// <summary>A change that comes soon after a save, or while the game is busy with one, is saved later.</summary>
        void SaveWhenDue()
        {
            if (ticksUntilSave > 0) ticksUntilSave--;
            if (ticksUntilSave > 0 || !book.Unsaved || !Settings.Autosave) return;
            book.Unsaved = !MyVisualScriptLogicProvider.SaveSession();
            ticksUntilSave = book.Unsaved ? TicksPerSecond : TicksBetweenSaves;
        }

        void OnChat(string text, ref bool sendToOthers)
        {
            var command = Command.Parse(text);
            if (command == null) return;
            sendToOthers = false;
            if (command.Verb == "help")
                foreach (var line in Command.Help) Messages.Show(line, true);
            else
                Submit(text, Body.Of(MyAPIGateway.Session.Player)?.Position ?? Vector3D.Zero);
        }

        void Submit(string text, Vector3D at)
        {
            var player = MyAPIGateway.Session.Player;
            if (player == null) return;
            var packet = new Packet { Text = text, X = at.X, Y = at.Y, Z = at.Z };
            if (text.Length > Command.LongestLine) Messages.Show($"That is too long: a command may have {Command.LongestLine} characters.");
            else if (MyAPIGateway.Session.IsServer) Answer(packet, player.SteamUserId, player.IdentityId, true);
            else MyAPIGateway.Multiplayer.SendMessageToServer(Packet.Channel, packet.ToBytes());
        }

        void OnPacket(ushort channel, byte[] bytes, ulong steamId, bool fromServer)
        {
            var packet = Packet.FromBytes(bytes);
            if (packet == null) return;
            if (MyAPIGateway.Session.IsServer)
                Answer(packet, steamId, MyAPIGateway.Players.TryGetIdentityId(steamId), MyAPIGateway.Session.IsUserAdmin(steamId));
            else if (fromServer)
                Messages.Show(packet.Text, packet.IsForChat);
        }

        void Answer(Packet packet, ulong steamId, long identity, bool isAdmin)
        {
            var command = packet.Text.Length > Command.LongestLine ? null : Command.Parse(packet.Text);
            if (command == null || command.Verb == "help" || identity == 0) return;
            Messages.Hud(steamId, Run(command, new Sender { Identity = identity, IsAdmin = isAdmin, X = packet.X, Y = packet.Y, Z = packet.Z }));
        }

        string Run(Command command, Sender sender)
        {
            if (command.Verb == "track") return TrackCommands.Track(command.Text, sender);
            if (command.Verb == "note") return TrackCommands.Note(command.Text, sender, recorder);
            return book.Run(command, sender);
        }
    }
}
