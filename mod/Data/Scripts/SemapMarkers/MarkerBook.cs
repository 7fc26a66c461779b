using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace SemapMarkers
{
    /// <summary>Carries out the marker commands, on the server. It knows nothing of the game's API.</summary>
    public class MarkerBook
    {
        const string SeeHelp = " Type /semapgps help.";
        static readonly Regex Step = new Regex(@"^\+(?<seconds>[0-9]{1,2})(?<flags>[^-0-9\u2010-\u2015]*)$");

        readonly IWorld world;
        /// <summary>The markers added for each owner since the world was loaded, oldest first.</summary>
        readonly Dictionary<long, List<MarkerName>> added = new Dictionary<long, List<MarkerName>>();

        /// <summary>Whether something has changed since the world was last saved.</summary>
        public bool Unsaved;

        public MarkerBook(IWorld world)
        {
            this.world = world;
        }

        /// <summary>Gives the answer for the HUD.</summary>
        public string Run(Command command, Sender sender)
        {
            try
            {
                return command.Verb == "autosave" ? SetAutosave(command.Text, sender) : Edit(command, sender);
            }
            catch (Refusal refusal)
            {
                return refusal.Message;
            }
        }

        string SetAutosave(string text, Sender sender)
        {
            var setting = text.ToLowerInvariant();
            if (setting != "on" && setting != "off") throw new Refusal("Type /semapgps autosave on, or off.");
            if (!sender.IsAdmin) throw new Refusal("Only the host or an admin can change autosave.");
            world.Autosave = setting == "on";
            return $"Autosave is {setting}.";
        }

        string Edit(Command command, Sender sender)
        {
            if (command.Time == "") throw new Refusal("Give a time, such as P01.00.12.30 or +05." + SeeHelp);
            if (command.Verb != "delete" && !sender.HasPosition) throw new Refusal("A marker goes where you stand. Respawn first.");
            var owner = command.Owner == "" ? sender.Identity : FindOwner(command.Owner, sender);
            var markers = world.Markers(owner);
            var name = command.Time[0] == '+' ? AfterLast(command.Time, owner, markers) : MarkerName.Parse(command.Time);
            if (name == null) throw new Refusal($"{command.Time} is not a possible time with flags." + SeeHelp);

            var old = markers.FirstOrDefault(marker => marker.Name.IsSame(name));
            var whose = owner == sender.Identity ? "" : " for " + world.Identities()[owner];
            if (command.Verb == "add" && old != null)
                throw new Refusal($"There is already a marker {name}{whose}. Use /semapgps replace to move it.");
            if (command.Verb != "add" && old == null)
            {
                var near = markers.FirstOrDefault(marker => marker.Name.Times[0].ToString() == name.Times[0].ToString());
                throw new Refusal($"There is no marker {name}{whose}." + (near == null ? "" : $" Did you mean {near.Name}?"));
            }

            Unsaved = true;
            if (old != null) world.Remove(owner, old);
            if (command.Verb == "delete") return $"Deleted {name}{whose}.";
            var description = command.Text == "" && old != null ? old.Description : command.Text;
            world.Add(owner, new Marker { Name = name, Description = description }, sender);
            if (old != null) return $"Moved {name}{whose}.";
            Added(owner).Add(name);
            return $"Added {name}{whose}.";
        }

        long FindOwner(string typed, Sender sender)
        {
            var name = Regex.Replace(typed, @"^\[\s*(.*?)\s*\]$", "$1");
            var found = Named(name, StringComparison.Ordinal);
            if (found.Count == 0) found = Named(name, StringComparison.OrdinalIgnoreCase);
            if (found.Count == 0) found = Named(typed, StringComparison.OrdinalIgnoreCase);
            if (found.Count == 0) throw new Refusal($"No player or NPC is called {name}.");
            if (found.Contains(sender.Identity)) return sender.Identity;
            if (!sender.IsAdmin) throw new Refusal("Only the host or an admin can change someone else's markers.");
            if (found.Count > 1) found = found.Where(identity => world.Markers(identity).Count > 0).ToList();
            if (found.Count != 1) throw new Refusal($"More than one player or NPC is called {name}.");
            return found[0];
        }

        List<long> Named(string name, StringComparison comparison) =>
            world.Identities().Where(pair => string.Equals(pair.Value?.Trim(), name, comparison)).Select(pair => pair.Key).ToList();

        List<MarkerName> Added(long owner)
        {
            if (!added.ContainsKey(owner)) added[owner] = new List<MarkerName>();
            return added[owner];
        }

        MarkerName AfterLast(string text, long owner, List<Marker> markers)
        {
            var step = Step.Match(text);
            if (!step.Success) throw new Refusal($"{text} is not a step from +0 to +99 seconds." + SeeHelp);
            if (markers.Count == 0) throw new Refusal($"There is no earlier marker for {text}. Start with one such as P01.00.00.00.");
            // The last one typed need not be the latest: an earlier episode may be getting its markers.
            var last = Added(owner).LastOrDefault(name => markers.Any(marker => marker.Name.IsSame(name)))?.End
                ?? VideoTime.Latest(markers.Select(marker => marker.Name.End).ToList());
            var time = new VideoTime(last.Part, last.Seconds + int.Parse(step.Groups["seconds"].Value));
            return MarkerName.Parse(time + step.Groups["flags"].Value);
        }

        class Refusal : Exception
        {
            public Refusal(string message) : base(message) { }
        }
    }
}
