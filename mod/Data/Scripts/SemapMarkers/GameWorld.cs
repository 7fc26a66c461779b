using System.Collections.Generic;
using System.Linq;
using Sandbox.ModAPI;
using VRage.Game.ModAPI;
using VRageMath;

namespace SemapMarkers
{
    public class GameWorld : IWorld
    {
        public bool Autosave
        {
            get { return Settings.Autosave; }
            set { Settings.Autosave = value; }
        }

        public Dictionary<long, string> Identities()
        {
            var identities = new List<IMyIdentity>();
            MyAPIGateway.Players.GetAllIdentites(identities);
            return identities.ToDictionary(identity => identity.IdentityId, identity => identity.DisplayName);
        }

        public List<Marker> Markers(long owner)
        {
            var entries = new List<IMyGps>();
            MyAPIGateway.Session.GPS.GetGpsList(owner, entries);
            return entries
                .Select(gps => new Marker { Name = MarkerName.Parse(gps.Name), Description = gps.Description ?? "", Entry = gps })
                .Where(marker => marker.Name != null)
                .ToList();
        }

        public void Add(long owner, Marker marker, Sender at)
        {
            // A series has thousands of markers, so they stay off the HUD.
            var gps = MyAPIGateway.Session.GPS.Create(marker.Name.ToString(), marker.Description, new Vector3D(at.X, at.Y, at.Z), false);
            MyAPIGateway.Session.GPS.AddGps(owner, gps);
        }

        public void Remove(long owner, Marker marker) => MyAPIGateway.Session.GPS.RemoveGps(owner, (IMyGps)marker.Entry);
    }
}
