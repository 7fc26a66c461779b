using System.Text.RegularExpressions;

namespace SemapMarkers
{
    /// <summary>A chat line that starts with /semapgps, cut into its pieces.</summary>
    public class Command
    {
        public const int LongestLine = 2000;

        public static readonly string[] Help =
        {
            "/semapgps note Lost a wheel: labels this moment of your track",
            "/semapgps track on|off: whether your way is recorded",
            "/semapgps track world on|off: whether anyone's is (for admins)",
            "/semapgps [Name] P01.02.03.04<flags> description: adds a marker here",
            "/semapgps [Name] +05<flags> description: adds one 0 to 99 seconds after the last",
            "/semapgps delete [Name] P01.02.03.04<flags>: removes a marker",
            "/semapgps replace [Name] P01.02.03.04<flags> description: moves a marker here",
            "/semapgps autosave on|off: whether the world is saved after a change",
            "Flags: % waypoint, $ point of interest, = label, @ side trip, ~ by air, > missile, ^ new start, [Base], [Empl]",
            "[Name] may be left out. It gives the marker to that player or NPC.",
        };

        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline;
        static readonly Regex Line =
            new Regex(@"^/semapgps(?:\s+(?<verb>help|delete|replace|autosave|track|note))?(?<rest>\s.*|)$", Options);
        // The owner's name is whatever comes before the first word that starts like a time.
        static readonly Regex Arguments =
            new Regex(@"^(?:(?<owner>\[.+?\])\s*|(?<owner>.*?\S)\s+)??(?<time>(?:P[0-9]+[a-z]?[.:,]|\+)\S*)(?<text>.*)$", Options);

        /// <summary>add, delete, replace, autosave, track, note or help.</summary>
        public string Verb;
        /// <summary>Each is empty when it was not given.</summary>
        public string Owner, Time, Text;

        /// <summary>Gives null for ordinary chat.</summary>
        public static Command Parse(string chat)
        {
            var line = Line.Match(chat.Trim());
            if (!line.Success) return null;
            var verb = line.Groups["verb"].Value.ToLowerInvariant();
            var rest = line.Groups["rest"].Value.Trim();
            if (verb == "track" || verb == "note") return new Command { Verb = verb, Owner = "", Time = "", Text = rest };
            var arguments = Arguments.Match(rest);
            return new Command
            {
                Verb = verb != "" ? verb : rest != "" ? "add" : "help",
                Owner = arguments.Groups["owner"].Value,
                Time = arguments.Groups["time"].Value,
                Text = arguments.Success ? arguments.Groups["text"].Value.Trim() : rest,
            };
        }
    }
}
