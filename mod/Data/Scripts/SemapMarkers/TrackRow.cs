using System;
using System.Globalization;
using System.Text.RegularExpressions;
using VRageMath;

namespace SemapMarkers
{
    /// <summary>One line of a track file.</summary>
    public class TrackRow
    {
        public const string Header = "# semap track 1\ntime,owner,x,y,z,mode,note\n";
        public const string Walk = "walk", Drive = "drive", Fly = "fly", Dead = "dead", Seen = "seen";

        /// <summary>Also matches half of a surrogate pair, which the file's writer would throw on.</summary>
        static readonly Regex Unwritable = new Regex(
            @"[\p{Cc}\u2028\u2029]|[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]");
        static readonly Regex NeedsApostrophe = new Regex("^[-=+@']");
        static readonly Regex NeedsQuotes = new Regex("^'|[,;\"]");

        /// <summary>In UTC. It is written in the host's time zone.</summary>
        public DateTime Time;
        public Vector3D Position;
        public string Owner, Mode, Note;

        public override string ToString() =>
            string.Join(",", LocalTime(), Text(Owner), Metres(Position.X), Metres(Position.Y), Metres(Position.Z), Mode, Text(Note));

        string LocalTime()
        {
            var local = Time.ToLocalTime();
            var minutes = (int)Math.Round((local - Time).TotalMinutes);
            var offset = $"{(minutes < 0 ? "-" : "+")}{Math.Abs(minutes) / 60:00}:{Math.Abs(minutes) % 60:00}";
            return local.ToString("yyyy-MM-dd'T'HH:mm:ss.f", CultureInfo.InvariantCulture) + offset;
        }

        static string Metres(double value) => value.ToString("0.0", CultureInfo.InvariantCulture);

        /// <summary>A leading apostrophe keeps a spreadsheet from running the text as a formula.</summary>
        static string Text(string text)
        {
            var line = Unwritable.Replace(text ?? "", " ").Trim();
            if (NeedsApostrophe.IsMatch(line)) line = "'" + line;
            return NeedsQuotes.IsMatch(line) ? "\"" + line.Replace("\"", "\"\"") + "\"" : line;
        }
    }
}
