using Sandbox.ModAPI;

namespace SemapMarkers
{
    /// <summary>Shows text to one player.</summary>
    public static class Messages
    {
        const int HudMilliseconds = 4000;

        /// <summary>From the server to a player's HUD.</summary>
        public static void Hud(ulong steamId, string text) => Send(steamId, new Packet { Text = text });

        /// <summary>From the server to a player's chat, where it can still be read later.</summary>
        public static void Chat(ulong steamId, string text) => Send(steamId, new Packet { Text = text, IsForChat = true });

        /// <summary>On this machine. The HUD drops square brackets, so it gets round ones, and the chat gets the exact text.</summary>
        public static void Show(string text, bool isForChat = false)
        {
            var forHud = text.Replace('[', '(').Replace(']', ')');
            if (!isForChat) MyAPIGateway.Utilities.ShowNotification(forHud, HudMilliseconds);
            if (isForChat || forHud != text) MyAPIGateway.Utilities.ShowMessage("semap", text);
        }

        static void Send(ulong steamId, Packet packet)
        {
            if (MyAPIGateway.Session.Player?.SteamUserId == steamId) Show(packet.Text, packet.IsForChat);
            else MyAPIGateway.Multiplayer.SendMessageTo(Packet.Channel, packet.ToBytes(), steamId);
        }
    }
}
