using System;

namespace SemapMarkers
{
    public static class Clock
    {
        /// <summary>The precision of a track file's times.</summary>
        public static readonly TimeSpan Step = TimeSpan.FromMilliseconds(100);

        /// <summary>Tests replace it, to play hours in a moment.</summary>
        public static Func<DateTime> Source = () => DateTime.UtcNow;

        /// <summary>In UTC, rounded down to a whole step.</summary>
        public static DateTime Now()
        {
            var now = Source();
            return now.AddTicks(-(now.Ticks % Step.Ticks));
        }
    }
}
