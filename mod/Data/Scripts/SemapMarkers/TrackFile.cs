using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using Sandbox.ModAPI;

namespace SemapMarkers
{
    /// <summary>A sitting's file in the world's storage. The game cannot append to a file, so this one stays open.</summary>
    public class TrackFile
    {
        /// <summary>Over a day of one player's travel. Beyond it, the oldest rows that could not be written are dropped.</summary>
        const int MostWaitingRows = 100000;
        const int FlushesBetweenTries = 5;

        readonly Queue<TrackRow> waiting = new Queue<TrackRow>();
        TextWriter writer;
        string worldFolder;
        int flushesUntilTry;

        /// <summary>Whether the last try to write failed, as it does in a new world that has no folder yet.</summary>
        public bool IsFailing { get; private set; }

        public void Add(TrackRow row)
        {
            if (waiting.Count == MostWaitingRows) waiting.Dequeue();
            waiting.Enqueue(row);
        }

        /// <summary>Hands the waiting rows to the operating system, where a crash of the game cannot lose them.</summary>
        public void Flush()
        {
            if (flushesUntilTry > 0) flushesUntilTry--;
            if (flushesUntilTry > 0 || waiting.Count == 0) return;
            try
            {
                // Save As moves the game on to another folder.
                if (worldFolder != MyAPIGateway.Session.CurrentPath) Release();
                if (writer == null) Open();
                foreach (var row in waiting) writer.Write(row.ToString() + "\n");
                writer.Flush();
                waiting.Clear();
                IsFailing = false;
            }
            catch (Exception)
            {
                // Mods may not name IOException, and an exception that left the mod would end the game.
                Release();
                IsFailing = true;
                flushesUntilTry = FlushesBetweenTries;
            }
        }

        /// <summary>A row that is added afterwards starts a new file.</summary>
        public void Close()
        {
            flushesUntilTry = 0;
            Flush();
            Release();
        }

        void Open()
        {
            var stem = "track-" + waiting.Peek().Time.ToLocalTime().ToString("yyyy-MM-dd-HHmmss", CultureInfo.InvariantCulture);
            var name = stem + ".csv";
            for (var number = 2; MyAPIGateway.Utilities.FileExistsInWorldStorage(name, typeof(TrackFile)); number++)
            {
                // A full disk lets a file be created but not filled. Reusing the empty file keeps retries from piling up more.
                if (IsEmpty(name)) break;
                name = $"{stem}-{number}.csv";
            }
            worldFolder = MyAPIGateway.Session.CurrentPath;
            writer = MyAPIGateway.Utilities.WriteFileInWorldStorage(name, typeof(TrackFile));
            writer.Write(TrackRow.Header);
        }

        static bool IsEmpty(string name)
        {
            using (var reader = MyAPIGateway.Utilities.ReadFileInWorldStorage(name, typeof(TrackFile))) return reader.Read() < 0;
        }

        void Release()
        {
            try
            {
                writer?.Dispose();
            }
            catch (Exception)
            {
                // The rows that it could not write are still waiting.
            }
            writer = null;
        }
    }
}
