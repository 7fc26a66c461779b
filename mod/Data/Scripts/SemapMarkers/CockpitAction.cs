using System.Text;
using Sandbox.ModAPI;

namespace SemapMarkers
{
    /// <summary>The toolbar action that marks a moment from a cockpit.</summary>
    public class CockpitAction
    {
        bool isAdded;

        /// <summary>
        /// The game sets up a block type's own controls with the first block of that type, and skips that if a mod has
        /// added an action before. So the action is added only once the player sits in a cockpit.
        /// </summary>
        public void AddWhenSeated()
        {
            if (isAdded || Body.SeatOf(MyAPIGateway.Session.Player) == null) return;
            isAdded = true;
            var action = MyAPIGateway.TerminalControls.CreateAction<IMyCockpit>("SemapMarkMoment");
            action.Name = new StringBuilder("Mark this moment (semap)");
            action.Icon = @"Textures\GUI\Icons\Actions\Start.dds";
            action.ValidForGroups = false;
            action.Writer = (block, label) => label.Append("Mark");
            action.Action = Mark;
            MyAPIGateway.TerminalControls.AddAction<IMyCockpit>(action);
        }

        /// <summary>A timer or a button runs the action on the host, who may be somewhere else and did not ask for a note.</summary>
        static void Mark(IMyTerminalBlock cockpit)
        {
            var seat = Body.SeatOf(MyAPIGateway.Session.Player);
            if (seat != null && seat.CubeGrid == cockpit.CubeGrid) MarkerSession.Current?.Note("", seat.GetPosition());
        }
    }
}
