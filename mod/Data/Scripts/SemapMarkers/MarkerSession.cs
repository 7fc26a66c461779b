using Sandbox.ModAPI;
using VRage.Game.Components;

namespace SemapMarkers
{
    /// <summary>Takes commands from the chat to the server, and answers back to the HUD.</summary>
    [MySessionComponentDescriptor(MyUpdateOrder.AfterSimulation)]
    public class MarkerSession : MySessionComponentBase
    {
        /// <summary>Five seconds. A save stops the game for a moment and uses up a backup.</summary>
        const int TicksBetweenSaves = 300;
        const int NoticeMilliseconds = 4000;

        readonly GameWorld world = new GameWorld();
        MarkerBook book;
        int ticksUntilSave;

        public override void BeforeStart()
        {
            book = new MarkerBook(world);
            MyAPIGateway.Utilities.MessageEntered += OnChat;
            MyAPIGateway.Multiplayer.RegisterSecureMessageHandler(Packet.Channel, OnPacket);
        }

        protected override void UnloadData()
        {
            if (book == null) return;
            book = null;
            MyAPIGateway.Utilities.MessageEntered -= OnChat;
            MyAPIGateway.Multiplayer.UnregisterSecureMessageHandler(Packet.Channel, OnPacket);
        }

        /// <summary>A change that comes too soon after a save is saved when the wait is over.</summary>
        public override void UpdateAfterSimulation()
        {
            if (ticksUntilSave > 0) ticksUntilSave--;
            if (ticksUntilSave > 0 || book == null || !book.Unsaved || !world.Autosave) return;
            book.Unsaved = false;
            ticksUntilSave = TicksBetweenSaves;
            MyAPIGateway.Session.Save();
        }

        void OnChat(string text, ref bool sendToOthers)
        {
            var command = Command.Parse(text);
            if (command == null) return;
            sendToOthers = false;
            var player = MyAPIGateway.Session.Player;
            if (player == null) return;
            var at = player.GetPosition();
            if (command.Verb == "help")
                foreach (var line in Command.Help) MyAPIGateway.Utilities.ShowMessage("semap", line);
            else if (text.Length > Command.LongestLine)
                Show($"That is too long: a command may have {Command.LongestLine} characters.");
            else if (MyAPIGateway.Session.IsServer)
                Show(book.Run(command, new Sender { Identity = player.IdentityId, IsAdmin = true, X = at.X, Y = at.Y, Z = at.Z }));
            else
                MyAPIGateway.Multiplayer.SendMessageToServer(Packet.Channel, new Packet { Text = text, X = at.X, Y = at.Y, Z = at.Z }.ToBytes());
        }

        void OnPacket(ushort channel, byte[] bytes, ulong steamId, bool fromServer)
        {
            var packet = Packet.FromBytes(bytes);
            if (packet == null) return;
            if (MyAPIGateway.Session.IsServer) Answer(packet, steamId);
            else if (fromServer) Show(packet.Text);
        }

        void Answer(Packet packet, ulong steamId)
        {
            var command = packet.Text.Length > Command.LongestLine ? null : Command.Parse(packet.Text);
            var identity = MyAPIGateway.Players.TryGetIdentityId(steamId);
            if (command == null || command.Verb == "help" || identity == 0) return;
            var isAdmin = MyAPIGateway.Session.IsUserAdmin(steamId);
            var answer = book.Run(command, new Sender { Identity = identity, IsAdmin = isAdmin, X = packet.X, Y = packet.Y, Z = packet.Z });
            MyAPIGateway.Multiplayer.SendMessageTo(Packet.Channel, new Packet { Text = answer }.ToBytes(), steamId);
        }

        static void Show(string text) => MyAPIGateway.Utilities.ShowNotification(text, NoticeMilliseconds);
    }
}
