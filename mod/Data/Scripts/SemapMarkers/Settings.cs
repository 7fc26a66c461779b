using Sandbox.ModAPI;

namespace SemapMarkers
{
    /// <summary>Switches that the game saves with the world. Each is on until someone switches it off.</summary>
    public static class Settings
    {
        const string AutosaveOff = "SemapMarkers.AutosaveOff", TrackOff = "SemapMarkers.TrackOff";

        public static bool Autosave
        {
            get { return IsOn(AutosaveOff); }
            set { Switch(AutosaveOff, value); }
        }

        /// <summary>Whether anyone in the world is recorded.</summary>
        public static bool Track
        {
            get { return IsOn(TrackOff); }
            set { Switch(TrackOff, value); }
        }

        /// <summary>Whether this player lets themselves be recorded.</summary>
        public static bool Tracks(long identity) => IsOn($"{TrackOff}.{identity}");
        public static void SetTracks(long identity, bool on) => Switch($"{TrackOff}.{identity}", on);

        static bool IsOn(string offVariable)
        {
            bool off;
            return !(MyAPIGateway.Utilities.GetVariable(offVariable, out off) && off);
        }

        static void Switch(string offVariable, bool on) => MyAPIGateway.Utilities.SetVariable(offVariable, !on);
    }
}
