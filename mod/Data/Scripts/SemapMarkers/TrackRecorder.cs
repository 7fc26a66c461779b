using System;
using System.Collections.Generic;
using System.Linq;
using Sandbox.ModAPI;
using VRage.Game.ModAPI;
using VRageMath;

namespace SemapMarkers
{
    /// <summary>Records where the players go, on the server.</summary>
    public class TrackRecorder
    {
        const string Recording = "semap is recording where you go, for maps of this world. Type /semapgps track off to stop.";
        const string CannotWrite = "The track cannot be written yet. It is kept for now: save the world, and check that the disk has room.";
        /// <summary>With nobody to record for this long, the sitting is over.</summary>
        const double SittingGapMinutes = 30;

        readonly TrackFile file = new TrackFile();
        /// <summary>By Steam id, which outlasts an identity in a world with permanent death.</summary>
        readonly Dictionary<ulong, PlayerTrack> tracks = new Dictionary<ulong, PlayerTrack>();
        readonly HashSet<long> toldIdentities = new HashSet<long>();
        readonly List<IMyPlayer> players = new List<IMyPlayer>();
        DateTime lastRecorded;
        bool hasToldOfFailure;

        /// <summary>Call it once a second.</summary>
        public void Sample()
        {
            var now = Clock.Now();
            FindPlayers();
            foreach (var pair in tracks)
                if (!players.Any(player => player.SteamUserId == pair.Key)) pair.Value.Stop();
            if (tracks.Count > 0 && (now - lastRecorded).TotalMinutes > SittingGapMinutes) EndSitting();
            foreach (var player in players)
            {
                var body = Body.Of(player);
                TrackOf(player, now).Sample(now, body);
                if (body != null && toldIdentities.Add(player.IdentityId)) Messages.Chat(player.SteamUserId, Recording);
            }
            file.Flush();
            if (file.IsFailing && !hasToldOfFailure)
                foreach (var player in players) Messages.Chat(player.SteamUserId, CannotWrite);
            hasToldOfFailure = file.IsFailing;
        }

        /// <summary>False when the player has no living body, and so no track to label.</summary>
        public bool AddNote(long identity, Vector3D at, string text)
        {
            FindPlayers();
            var player = players.FirstOrDefault(candidate => candidate.IdentityId == identity);
            var body = Body.Of(player);
            if (body == null || body.Mode == TrackRow.Dead) return false;
            body.Position = at;
            var now = Clock.Now();
            TrackOf(player, now).Sample(now, body, text);
            file.Flush();
            return true;
        }

        public void EndSitting()
        {
            foreach (var track in tracks.Values) track.Stop();
            tracks.Clear();
            file.Close();
        }

        void FindPlayers()
        {
            players.Clear();
            if (!Settings.Track) return;
            MyAPIGateway.Players.GetPlayers(players, player => !player.IsBot && Settings.Tracks(player.IdentityId));
        }

        PlayerTrack TrackOf(IMyPlayer player, DateTime now)
        {
            lastRecorded = now;
            if (!tracks.ContainsKey(player.SteamUserId)) tracks[player.SteamUserId] = new PlayerTrack(UnusedName(player), file);
            return tracks[player.SteamUserId];
        }

        /// <summary>Two players under one name would be drawn as one line that zigzags between them.</summary>
        string UnusedName(IMyPlayer player)
        {
            var stem = string.IsNullOrWhiteSpace(player.DisplayName) ? "Player" : player.DisplayName.Trim();
            var name = stem;
            for (var number = 2; tracks.Values.Any(track => track.Owner == name); number++) name = $"{stem} ({number})";
            return name;
        }
    }
}
