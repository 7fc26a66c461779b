using System.Linq;
using System.Text.RegularExpressions;
using VRageMath;

namespace SemapMarkers
{
    /// <summary>Carries out /semapgps track and /semapgps note, on the server. Each gives the answer for the HUD.</summary>
    public static class TrackCommands
    {
        /// <summary>The label of a moment that was marked without words.</summary>
        const string DefaultNote = "Marked";
        const string WorldIsOff = "Recording is off for the whole world. An admin can type /semapgps track world on.";
        const string PlayerIsOff = "You are not being recorded. Type /semapgps track on to start.";

        public static string Track(string text, Sender sender)
        {
            var words = Regex.Split(text.ToLowerInvariant(), @"\s+").Where(word => word != "").ToList();
            var isForWorld = words.Remove("world") || words.Remove("all");
            if (words.Count == 0) return WhyNotRecorded(sender) ?? "You are being recorded.";
            var on = words[0] == "on";
            if (words.Count > 1 || !on && words[0] != "off")
                return "Type /semapgps track on, or off. For everyone, an admin types /semapgps track world on, or off.";
            if (!isForWorld)
            {
                Settings.SetTracks(sender.Identity, on);
                return WhyNotRecorded(sender) ?? "You are being recorded.";
            }
            if (!sender.IsAdmin) return "Only the host or an admin can switch recording for the whole world.";
            Settings.Track = on;
            return on ? "Recording is on for the whole world, except for players who switched their own off." : WorldIsOff;
        }

        public static string Note(string text, Sender sender, TrackRecorder recorder)
        {
            var reason = WhyNotRecorded(sender);
            if (reason != null) return "Nothing was noted. " + reason;
            var note = text == "" ? DefaultNote : text;
            var isNoted = sender.HasPosition && recorder.AddNote(sender.Identity, new Vector3D(sender.X, sender.Y, sender.Z), note);
            return isNoted ? "Noted: " + note : "Nothing was noted. Respawn first.";
        }

        static string WhyNotRecorded(Sender sender) =>
            !Settings.Track ? WorldIsOff : !Settings.Tracks(sender.Identity) ? PlayerIsOff : null;
    }
}
