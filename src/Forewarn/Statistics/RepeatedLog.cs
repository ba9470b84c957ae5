using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// <see cref="MathF.Log(float)"/>, to the last bit, for numbers that come up again and again, such as counts.
/// </summary>
internal static class RepeatedLog
{
    private const int SlotBits = 14;
    private const uint GoldenRatio = 0x9E3779B1;

    // A slot holds a number and its logarithm in one word, so threads can share it. An empty one reads as 1 and 0.
    private static readonly ulong[] Slots = new ulong[1 << SlotBits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Of(float value)
    {
        uint key = BitConverter.SingleToUInt32Bits(value) ^ BitConverter.SingleToUInt32Bits(1);
        ref ulong slot = ref Slots[(key * GoldenRatio) >> (32 - SlotBits)];
        ulong kept = Volatile.Read(ref slot);
        return (uint)kept == key ? BitConverter.UInt32BitsToSingle((uint)(kept >> 32)) : Keep(value, key, ref slot);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static float Keep(float value, uint key, ref ulong slot)
    {
        float log = MathF.Log(value);
        Volatile.Write(ref slot, ((ulong)BitConverter.SingleToUInt32Bits(log) << 32) | key);
        return log;
    }
}
