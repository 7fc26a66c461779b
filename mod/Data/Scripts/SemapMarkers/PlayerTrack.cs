using System;
using VRageMath;

namespace SemapMarkers
{
    /// <summary>Decides which of one player's samples become rows.</summary>
    public class PlayerTrack
    {
        /// <summary>Metres from the last row. Nearer than this, a player is standing still.</summary>
        const double LeastMove = 1;
        /// <summary>Metres between samples, twice a sprint. A player on foot who is faster is falling, or is aboard a ship.</summary>
        const double FastestWalk = 20;
        /// <summary>With longer than this between samples, the game was paused.</summary>
        const double LongestLagSeconds = 5;

        public readonly string Owner;
        readonly TrackFile file;
        TrackRow lastRow;
        /// <summary>Null while the player is dead, away or not recorded.</summary>
        Body lastBody;
        DateTime lastSampleTime;

        public PlayerTrack(string owner, TrackFile file)
        {
            Owner = owner;
            this.file = file;
        }

        /// <summary>The body is null when the player has none.</summary>
        public void Sample(DateTime now, Body body, string note = null)
        {
            if (lastBody != null && lastBody.Character.IsDead)
            {
                // By now the game may have taken the dead character from the player.
                var place = body?.Character == lastBody.Character ? body.Position : lastBody.Position;
                MoveTo(now, place, TrackRow.Dead, null);
                lastBody = null;
            }
            if (body == null || body.Mode == TrackRow.Dead)
            {
                Stop();
                return;
            }
            if (lastBody == null)
                Write(now, body.Position, lastRow == null || lastRow.Mode == TrackRow.Dead ? body.Mode : TrackRow.Seen, note);
            else if (Vector3D.Distance(body.Position, lastRow.Position) >= LeastMove)
                MoveTo(now, body.Position, ModeOfWayTo(body), note);
            else if (note != null)
                Write(now, lastRow.Position, body.Mode, note);
            lastBody = body;
            lastSampleTime = now;
        }

        /// <summary>Ends the line, with a row that says until when the player stood at its end.</summary>
        public void Stop()
        {
            if (lastBody != null) StandUntil(lastSampleTime);
            lastBody = null;
        }

        string ModeOfWayTo(Body body) =>
            body.Mode == TrackRow.Walk && Vector3D.Distance(body.Position, lastBody.Position) > FastestWalk ? TrackRow.Fly : body.Mode;

        void MoveTo(DateTime now, Vector3D position, string mode, string note)
        {
            var hasStood = lastSampleTime > lastRow.Time || (now - lastSampleTime).TotalSeconds > LongestLagSeconds;
            if (hasStood) StandUntil(now.AddSeconds(-1));
            Write(now, position, mode, note);
        }

        /// <summary>Repeats the last row's position, so that a reader does not take the pause for slow travel.</summary>
        void StandUntil(DateTime time)
        {
            if (time > lastRow.Time) Write(time, lastRow.Position, lastRow.Mode == TrackRow.Seen ? lastBody.Mode : lastRow.Mode, null);
        }

        void Write(DateTime time, Vector3D position, string mode, string note)
        {
            // An owner and a time identify a row, so a note in the same instant as a sample comes just after it.
            // A clock that was set back by more than a moment is believed.
            if (lastRow != null && time <= lastRow.Time && (lastRow.Time - time).TotalSeconds < LongestLagSeconds)
                time = lastRow.Time + Clock.Step;
            lastRow = new TrackRow { Time = time, Owner = Owner, Position = position, Mode = mode, Note = note };
            file.Add(lastRow);
        }
    }
}
