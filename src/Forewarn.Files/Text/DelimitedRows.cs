using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn.Files;

/// <summary>Splits UTF-8 text into rows and fields in place, allocating nothing per row.</summary>
internal sealed class DelimitedRows(Stream stream, byte delimiter) : IRowSource
{
    private const int Capacity = 1 << 20;
    private const int MostFields = 4096;

    // The slack lets a vector be loaded at any position of the text.
    private readonly byte[] buffer = new byte[Capacity + Vector128<byte>.Count];
    private readonly int[] starts = new int[MostFields + 1];
    private int position;
    private int length;
    private bool ended;

    public long Line { get; private set; }

    public int FieldCount { get; private set; }

    public ReadOnlySpan<byte> this[int field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => buffer.AsSpan(starts[field], starts[field + 1] - starts[field] - 1);
    }

    public bool Read()
    {
        while (!TrySplit())
        {
            if (ended)
            {
                return false;
            }

            Refill();
        }

        Line++;
        return true;
    }

    public void Dispose() => stream.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplit()
    {
        int fields = 0;
        starts[0] = position;
        for (int at = position; at < length; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(buffer, at);
            uint marks = (Vector128.Equals(bytes, Vector128.Create(delimiter)) | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))).ExtractMostSignificantBits();
            for (; marks != 0; marks &= marks - 1)
            {
                int mark = at + BitOperations.TrailingZeroCount(marks);
                if (mark >= length)
                {
                    return false;
                }

                starts[fields < MostFields ? ++fields : throw new ForewarnException(Invariant($"Line {Line + 1} has more than {MostFields} columns."))] = mark + 1;
                if (buffer[mark] == '\n')
                {
                    (position, FieldCount) = (mark + 1, fields);
                    return true;
                }
            }
        }

        return false;
    }

    private void Refill()
    {
        buffer.AsSpan(position..length).CopyTo(buffer);
        (length, position) = (length - position, 0);
        if (length == Capacity)
        {
            throw new ForewarnException(Invariant($"Line {Line + 1} is longer than {Capacity:N0} bytes."));
        }

        int read = stream.Read(buffer, length, Capacity - length);
        length += read;
        ended = read == 0;
        if (ended && length > 0)
        {
            buffer[length++] = (byte)'\n';
        }
    }
}
