using Sandbox.ModAPI;
using VRage.Game.ModAPI;
using VRageMath;

namespace SemapMarkers
{
    /// <summary>Where a player's character is, and how it travels.</summary>
    public class Body
    {
        /// <summary>Metres above the ground. A rover's leap stays below this, and an aeroplane with wheels does not.</summary>
        const double HighestDrive = 30;

        public IMyCharacter Character;
        public Vector3D Position;
        public string Mode;

        /// <summary>
        /// Null when the player has no character, as on the respawn screen. The player's own GetPosition is of no use here:
        /// it follows a remote drone or turret, and gives (0, 0, 0) when they control nothing.
        /// </summary>
        public static Body Of(IMyPlayer player)
        {
            var character = player?.Character;
            if (character == null) return null;
            var seat = SeatOf(player);
            var position = seat == null ? character.GetPosition() : seat.GetPosition();
            if (position == Vector3D.Zero) return null;
            return new Body { Character = character, Position = position, Mode = ModeOf(character, seat) };
        }

        public static IMyCockpit SeatOf(IMyPlayer player) => player?.Character?.Parent as IMyCockpit;

        static string ModeOf(IMyCharacter character, IMyCockpit seat)
        {
            if (character.IsDead) return TrackRow.Dead;
            if (seat == null) return character.EnabledThrusts ? TrackRow.Fly : TrackRow.Walk;
            if (seat.CubeGrid.IsStatic) return TrackRow.Walk;
            double elevation;
            return seat.HasWheels
                && seat.TryGetPlanetElevation(Sandbox.ModAPI.Ingame.MyPlanetElevation.Surface, out elevation)
                && elevation < HighestDrive ? TrackRow.Drive : TrackRow.Fly;
        }
    }
}
