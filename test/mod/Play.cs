using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;
using SemapMarkers;
using VRageMath;

/// <summary>
/// Plays steps from standard input and reports what happens. Each line is percent-encoded words.
/// The program's argument is the save's folder.
/// </summary>
static class Play
{
    public static int Ticks;
    /// <summary>What the clock showed at tick 0. A pause moves it on.</summary>
    static DateTime start = new DateTime(2026, 3, 1, 18, 4, 5, DateTimeKind.Utc);

    public static void Report(params object[] words) =>
        Console.WriteLine(string.Join(" ", words.Select(Encode)));

    /// <summary>Going through UTF-8 replaces half a surrogate pair, which cannot be escaped.</summary>
    static string Encode(object word) =>
        Uri.EscapeDataString(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Convert.ToString(word, CultureInfo.InvariantCulture))));

    /// <summary>Ends the run in a way that the mod cannot catch.</summary>
    public static void Fail(string reason)
    {
        Console.Error.WriteLine(reason);
        Environment.Exit(1);
    }

    static Machine Find(string name) => Machine.All.Find(machine => machine.Name == name);
    static Person Who(string name) => Find(name)?.Person ?? Machine.People.Find(person => person.DisplayName == name);
    static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    static Vector3D Point(string[] words) => new Vector3D(Number(words[2]), Number(words[3]), Number(words[4]));

    /// <summary>The role is player, admin, dedicated, npc (an identity alone) or animal (a bot with a body).</summary>
    static void Join(string name, string role, string displayName)
    {
        var count = Machine.People.Count;
        var person = role == "dedicated" ? null : Machine.People.Find(known => known.DisplayName == name && known.SteamUserId != 0) ?? new Person
        {
            DisplayName = displayName,
            IdentityId = 100 + count,
            SteamUserId = role == "npc" ? 0 : 9000 + (ulong)count,
            IsAdmin = role == "admin",
            IsBot = role == "animal",
        };
        if (person != null) person.IsOnline = role != "npc";
        if (person != null && !Machine.People.Contains(person)) Machine.People.Add(person);
        if (role == "npc" || role == "animal") return;
        Machine.All.Add(new Machine { Name = name, Person = person });
        Find(name).Load();
    }

    static void Leave(Machine machine)
    {
        machine.Unload();
        machine.Person.IsOnline = false;
        Machine.All.Remove(machine);
    }

    /// <summary>The means is foot, jetpack, chair, rover or ship.</summary>
    static void Take(Character body, string means, double elevation)
    {
        body.EnabledThrusts = means == "jetpack";
        body.Seat = means == "foot" || means == "jetpack" ? null
            : new Block { Position = body.GetPosition, IsStatic = means == "chair", HasWheels = means == "rover", Elevation = elevation };
    }

    static void Wait(double seconds, Action<double> onShareDone = null)
    {
        var count = (int)Math.Round(60 * seconds);
        for (var tick = 0; tick < count; tick++, Ticks++)
        {
            onShareDone?.Invoke((double)tick / count);
            Machine.All.ForEach(machine => machine.Tick());
            Deliver();
        }
        onShareDone?.Invoke(1);
    }

    static void Travel(Character body, Vector3D to, double seconds)
    {
        var at = body.Position;
        Wait(seconds, t => body.Position = new Vector3D(at.X + t * (to.X - at.X), at.Y + t * (to.Y - at.Y), at.Z + t * (to.Z - at.Z)));
    }

    static void Deliver()
    {
        while (Machine.Network.Count > 0) Machine.Network.Dequeue()();
    }

    static void Step(string[] words)
    {
        switch (words[0])
        {
            case "join": Join(words[1], words[2], words.Length > 3 ? words[3] : words[1]); break;
            case "leave": Leave(Find(words[1])); break;
            case "type": Find(words[1]).Type(words[2]); break;
            case "type-escaped": Find(words[1]).Type(Regex.Unescape(words[2])); break;
            case "move": Who(words[1]).Body.Position = Point(words); break;
            case "travel": Travel(Who(words[1]).Body, Point(words), Number(words[5])); break;
            case "take": Take(Who(words[1]).Body, words[2], words.Length > 3 ? Number(words[3]) : 1); break;
            case "drone": Who(words[1]).Drone = Point(words); break;
            case "die": Who(words[1]).Body.IsDead = true; break;
            case "lose-body": Who(words[1]).Body = null; break;
            case "respawn": Who(words[1]).Body = new Character { Position = Point(words) }; break;
            case "toolbar": Find(words[1]).RunToolbarAction(Who(words.Last()).Body.Seat); break;
            case "use":
                var post = new Block { Position = () => Point(words), CustomName = words[5] };
                Machine.All.ForEach(machine => machine.Use(post, words[6], Who(words[1])));
                break;
            case "bytes": Find(words[1]).Send(Find(words[2]), Convert.FromBase64String(words[3])); break;
            case "packet":
                Find(words[1]).Send(Find(words[2]), new Packet { Text = words[3], X = Number(words[4]) }.ToBytes());
                break;
            case "wait": Wait(Number(words[1])); break;
            case "pause": start = start.AddSeconds(Number(words[1])); break;
            case "clock": start = DateTime.Parse(words[1], CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal).AddSeconds(-Ticks / 60.0); break;
            case "busy": Machine.BusyUntil = Ticks + (int)(60 * Number(words[1])); break;
            case "folder": Storage.WorldFolder = words[1]; break;
            case "first-save": Directory.CreateDirectory(Storage.WorldFolder); break;
            case "disk": Storage.IsDiskFull = words[1] == "full"; break;
            case "crash": Environment.Exit(0); break;
            case "reload":
                Machine.All.ForEach(machine => machine.Unload());
                Machine.All.ForEach(machine => machine.Load());
                break;
            case "parse":
                var name = MarkerName.Parse(words[1]);
                Report("parsed", name?.ToString() ?? "", name?.Times[0].Part ?? "", name?.Times[0].Seconds ?? 0);
                break;
            default: throw new InvalidDataException(words[0]);
        }
        Deliver();
    }

    static void Main(string[] arguments)
    {
        // Turkish has its own capital i and a decimal comma.
        Thread.CurrentThread.CurrentCulture = new CultureInfo("tr-TR") { DateTimeFormat = { TimeSeparator = "." } };
        Storage.WorldFolder = arguments[0];
        Clock.Source = () => start.AddTicks(Ticks * TimeSpan.TicksPerSecond / 60);
        for (string line; (line = Console.ReadLine()) != null;) Step(line.Split(' ').Select(Uri.UnescapeDataString).ToArray());
        Machine.All.ForEach(machine => machine.Unload());
        foreach (var gps in Machine.Entries)
        {
            var owner = Machine.People.Find(person => person.IdentityId == gps.Owner).DisplayName;
            Report("gps", owner, gps.Name, gps.Description, gps.Coords.X, gps.Coords.Y, gps.Coords.Z);
        }
    }
}
