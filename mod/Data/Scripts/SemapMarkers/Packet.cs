using System;
using ProtoBuf;
using Sandbox.ModAPI;

namespace SemapMarkers
{
    /// <summary>A command on its way to the server, or the answer. It has no field for the sender, which a client could forge: the game says who sent it.</summary>
    [ProtoContract]
    public class Packet
    {
        public const ushort Channel = 47219;
        const int MostBytes = 4 * Command.LongestLine;
        const double FarthestMetres = 1e12;

        [ProtoMember(1)] public string Text;
        [ProtoMember(2)] public double X;
        [ProtoMember(3)] public double Y;
        [ProtoMember(4)] public double Z;
        [ProtoMember(5)] public bool IsForChat;

        public byte[] ToBytes() => MyAPIGateway.Utilities.SerializeToBinary(this);

        /// <summary>Null for anything malformed. Another mod may have picked the same channel.</summary>
        public static Packet FromBytes(byte[] bytes)
        {
            if (bytes == null || bytes.Length > MostBytes) return null;
            try
            {
                var packet = MyAPIGateway.Utilities.SerializeFromBinary<Packet>(bytes);
                // NaN fails the comparison too.
                return packet?.Text != null && Math.Abs(packet.X) + Math.Abs(packet.Y) + Math.Abs(packet.Z) < FarthestMetres ? packet : null;
            }
            catch (Exception)
            {
                return null;
            }
        }
    }
}
