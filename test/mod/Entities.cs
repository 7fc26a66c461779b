using System;
using System.Text;
using Sandbox.ModAPI;
using Sandbox.ModAPI.Interfaces.Terminal;
using VRage.Game.ModAPI;
using VRage.ModAPI;
using VRageMath;

class Gps : IMyGps
{
    public long Owner;
    public string Name { get; set; }
    public string Description { get; set; }
    public Vector3D Coords { get; set; }
}

class Person : IMyIdentity, IMyPlayer
{
    public bool IsAdmin, IsOnline;
    public Character Body = new Character { Position = new Vector3D(1, 2, 3) };
    /// <summary>Where the drone is that they control from afar, if any.</summary>
    public Vector3D? Drone;
    public long IdentityId { get; set; }
    public ulong SteamUserId { get; set; }
    public string DisplayName { get; set; }
    public bool IsBot { get; set; }
    public IMyCharacter Character => Body;
    public Vector3D GetPosition() => Drone ?? Body?.Position ?? Vector3D.Zero;
}

class Character : IMyCharacter
{
    public Vector3D Position;
    public Block Seat;
    public bool IsDead { get; set; }
    public bool EnabledThrusts { get; set; }
    public IMyEntity Parent => Seat;
    public Vector3D GetPosition() => Position;
}

/// <summary>A seat or a post, alone on its grid.</summary>
class Block : IMyCockpit, IMyCubeGrid
{
    public Func<Vector3D> Position;
    /// <summary>Metres above the ground, or infinity in space.</summary>
    public double Elevation;
    public bool HasWheels { get; set; }
    public bool IsStatic { get; set; }
    public string CustomName { get; set; }
    public IMyCubeGrid CubeGrid => this;
    public IMyEntity Parent => null;
    public Vector3D GetPosition() => Position();

    public bool TryGetPlanetElevation(Sandbox.ModAPI.Ingame.MyPlanetElevation detail, out double elevation)
    {
        elevation = Elevation + (detail == Sandbox.ModAPI.Ingame.MyPlanetElevation.Surface ? 0 : 1000);
        return !double.IsInfinity(elevation);
    }
}

class TerminalAction : IMyTerminalAction
{
    public StringBuilder Name { get; set; }
    public string Icon { get; set; }
    public bool ValidForGroups { get; set; }
    public Action<IMyTerminalBlock> Action { get; set; }
    public Action<IMyTerminalBlock, StringBuilder> Writer { get; set; }
}
