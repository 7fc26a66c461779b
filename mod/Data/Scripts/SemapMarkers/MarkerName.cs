using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace SemapMarkers
{
    /// <summary>A name such as P03.00.12.30%. It accepts the same spellings as semap does.</summary>
    public class MarkerName
    {
        const string TimePattern =
            "P(?<part>[0-9]{1,3}[a-z]?)(?:[.:,] ?| )(?<h>[0-9]{1,2})[.:,](?<m>[0-5]?[0-9])[.:,](?<s>[0-5]?[0-9])";
        const string FlagsPattern = @"(?:(?<flag>[\^%$=@~>]|\[Base\]|\[Empl\])| )*";
        static readonly Regex Pattern = new Regex(
            "^" + TimePattern + FlagsPattern + @"(?:[-\u2010-\u2015] ?" + TimePattern + FlagsPattern + ")?$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

        /// <summary>One time, or two for a stop that spans two parts.</summary>
        public readonly List<VideoTime> Times = new List<VideoTime>();
        public readonly List<string> Flags = new List<string>();

        /// <summary>Null when the text is not a marker's name.</summary>
        public static MarkerName Parse(string text)
        {
            var match = Pattern.Match(Regex.Replace(text ?? "", @"[\s\u200b\ufeff]+", " ").Trim());
            if (!match.Success) return null;
            var name = new MarkerName();
            for (var i = 0; i < match.Groups["part"].Captures.Count; i++)
            {
                var part = match.Groups["part"].Captures[i].Value.ToLowerInvariant();
                var seconds = Number(match, "h", i) * 3600 + Number(match, "m", i) * 60 + Number(match, "s", i);
                name.Times.Add(new VideoTime((Regex.IsMatch(part, "^[0-9]{2}") ? "P" : "P0") + part, seconds));
            }
            for (var i = 0; i < match.Groups["flag"].Captures.Count; i++)
            {
                var flag = match.Groups["flag"].Captures[i].Value.ToLowerInvariant();
                name.Flags.Add(flag.Replace("[b", "[B").Replace("[e", "[E"));
            }
            return name;
        }

        static int Number(Match match, string group, int index) => int.Parse(match.Groups[group].Captures[index].Value);

        public VideoTime End => Times[Times.Count - 1];

        /// <summary>The order of flags means nothing.</summary>
        public bool IsSame(MarkerName other) =>
            Times.SequenceEqual(other.Times) && !Flags.Except(other.Flags).Any() && !other.Flags.Except(Flags).Any();

        public override string ToString() => string.Join("-", Times) + string.Concat(Flags);
    }

    public struct VideoTime
    {
        public readonly string Part;
        public readonly int Seconds;

        public VideoTime(string part, int seconds)
        {
            Part = part;
            Seconds = seconds;
        }

        /// <summary>The last of a series' times. P101 is the first piece of P10, unless the series runs past P99.</summary>
        public static VideoTime Latest(List<VideoTime> times)
        {
            Func<string, bool> has = pattern => times.Any(time => Regex.IsMatch(time.Part, pattern));
            var runsPast99 = has("^P99[a-z]?$") || has("^P9[0-9][a-z]?$") && has("^P100");
            return times
                .OrderBy(time => runsPast99 && Regex.IsMatch(time.Part, "^P[1-9][0-9]{2}"))
                .ThenBy(time => time.Part, StringComparer.Ordinal)
                .ThenBy(time => time.Seconds)
                .Last();
        }

        public override string ToString() => $"{Part}.{Seconds / 3600:00}.{Seconds / 60 % 60:00}.{Seconds % 60:00}";
    }
}
