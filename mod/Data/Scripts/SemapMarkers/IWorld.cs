using System.Collections.Generic;

namespace SemapMarkers
{
    /// <summary>All that the marker commands need of the game.</summary>
    public interface IWorld
    {
        bool Autosave { get; set; }
        /// <summary>The name of every player and NPC, by identity.</summary>
        Dictionary<long, string> Identities();
        /// <summary>An identity's GPS entries that are named as markers.</summary>
        List<Marker> Markers(long owner);
        void Add(long owner, Marker marker, Sender at);
        void Remove(long owner, Marker marker);
    }

    public class Marker
    {
        public MarkerName Name;
        public string Description;
        /// <summary>The game's own entry, for a marker that came from the game.</summary>
        public object Entry;
    }

    /// <summary>Who typed a command, and where they stood.</summary>
    public class Sender
    {
        public long Identity;
        public bool IsAdmin;
        public double X, Y, Z;

        /// <summary>A player who has no body sends (0, 0, 0).</summary>
        public bool HasPosition => X != 0 || Y != 0 || Z != 0;
    }
}
