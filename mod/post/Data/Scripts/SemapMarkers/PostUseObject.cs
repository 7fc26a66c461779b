using Sandbox.ModAPI;
using VRage.Game.Entity.UseObject;
using VRage.Game.ModAPI;
using VRage.ModAPI;
using VRage.Utils;

namespace SemapMarkers
{
    /// <summary>Makes the use key note a marker post's name. The game creates one for the model's dummy detector_semappost_1.</summary>
    [MyUseObject("semappost")]
    public class PostUseObject : MyUseObjectBase
    {
        static readonly MyStringId Hint = MyStringId.GetOrCompute("Use to note this place on your map");

        public PostUseObject(IMyEntity owner, string dummyName, IMyModelDummy dummy, uint key) : base(owner, dummy) { }

        public override UseActionEnum PrimaryAction => UseActionEnum.Manipulate;
        public override UseActionEnum SecondaryAction => UseActionEnum.None;
        public override UseActionEnum SupportedActions => UseActionEnum.Manipulate;

        public override MyActionDescription GetActionInfo(UseActionEnum action) =>
            new MyActionDescription { Text = Hint, FormatParams = new object[0], IsTextControlHint = true };

        public override void OnSelectionLost() { }

        /// <summary>Only the user's own machine sends the note, so there is one note even if the game calls this on others too.</summary>
        public override void Use(UseActionEnum action, IMyEntity user)
        {
            var post = Owner as IMyTerminalBlock;
            if (action != UseActionEnum.Manipulate || post == null || user == null || user != MyAPIGateway.Session.Player?.Character) return;
            MarkerSession.Current?.Note(post.CustomName, post.GetPosition());
        }
    }
}
