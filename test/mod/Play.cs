using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Threading;
using SemapMarkers;
using VRageMath;

/// <summary>Plays steps from standard input and reports what happens. Each line is percent-encoded words.</summary>
static class Play
{
    public static int Ticks;

    public static void Report(params object[] words) =>
        Console.WriteLine(string.Join(" ", words.Select(word => Uri.EscapeDataString(Convert.ToString(word, CultureInfo.InvariantCulture)))));

    static Machine Find(string name) => Machine.All.Find(machine => machine.Name == name);
    static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    static void Join(string name, string role)
    {
        var count = Machine.People.Count;
        var person = role == "dedicated" ? null : new Person
        {
            DisplayName = name,
            IdentityId = 100 + count,
            SteamUserId = role == "npc" ? 0 : 9000 + (ulong)count,
            IsAdmin = role == "admin",
        };
        if (person != null) Machine.People.Add(person);
        if (role == "npc") return;
        Machine.All.Add(new Machine { Name = name, Person = person });
        Find(name).Load();
    }

    static void Step(string[] words)
    {
        switch (words[0])
        {
            case "join": Join(words[1], words[2]); break;
            case "type": Find(words[1]).Type(words[2]); break;
            case "move": Find(words[1]).Person.Position = new Vector3D(Number(words[2]), Number(words[3]), Number(words[4])); break;
            case "bytes": Find(words[1]).Send(Find(words[2]), Convert.FromBase64String(words[3])); break;
            case "packet":
                Find(words[1]).Send(Find(words[2]), new Packet { Text = words[3], X = Number(words[4]) }.ToBytes());
                break;
            case "wait":
                for (var end = Ticks + 60 * int.Parse(words[1]); Ticks < end; Ticks++) Machine.All.ForEach(machine => machine.Tick());
                break;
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
        while (Machine.Network.Count > 0) Machine.Network.Dequeue()();
    }

    static void Main()
    {
        // Turkish has its own capital i and a decimal comma.
        Thread.CurrentThread.CurrentCulture = new CultureInfo("tr-TR");
        for (string line; (line = Console.ReadLine()) != null;) Step(line.Split(' ').Select(Uri.UnescapeDataString).ToArray());
        Machine.All.ForEach(machine => machine.Unload());
        foreach (var gps in Machine.Entries)
        {
            var owner = Machine.People.Find(person => person.IdentityId == gps.Owner).DisplayName;
            Report("gps", owner, gps.Name, gps.Description, gps.Coords.X, gps.Coords.Y, gps.Coords.Z);
        }
    }
}
