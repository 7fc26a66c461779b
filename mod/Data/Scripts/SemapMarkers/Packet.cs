using System;
using ProtoBuf;
using Sandbox.ModAPI;

namespace SemapMarkers
{
    /// <summary>A command on its way to the server, or the answer. It names no sender: only the channel is believed.</summary>
    [ProtoContract]
    public class Packet
    {
        public const ushort Channel = 47219;
        const int MostBytes = 4 * Command.LongestLine;
        const double Farthest = 1e12;

        [ProtoMember(1)] public string Text;
        [ProtoMember(2)] public double X;
        [ProtoMember(3)] public double Y;
        [ProtoMember(4)] public double Z;

        public byte[] ToBytes() => MyAPIGateway.Utilities.SerializeToBinary(this);

        /// <summary>Null for anything malformed. Another mod may have picked the same channel.</summary>
        public static Packet FromBytes(byte[] bytes)
        {
            if (bytes == null || bytes.Length > MostBytes) return null;
            try
            {
                var packet = MyAPIGateway.Utilities.SerializeFromBinary<Packet>(bytes);
                // NaN fails the comparison too.
                return packet?.Text != null && Math.Abs(packet.X) + Math.Abs(packet.Y) + Math.Abs(packet.Z) < Farthest ? packet : null;
            }
            catch (Exception)
            {
                return null;
            }
        }
    }
}
