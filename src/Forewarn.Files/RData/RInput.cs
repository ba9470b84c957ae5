using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Forewarn.Files;

/// <summary>The big-endian numbers and the text of an R file. Memory grows only as bytes arrive.</summary>
internal sealed class RInput(Stream stream)
{
    private const int BlockBytes = 1 << 16;
    private const int FirstCapacity = 1 << 12;
    private const int Latin1Flag = 1 << 14;
    private const int Utf8Flag = 1 << 15;

    private readonly byte[] block = new byte[BlockBytes];
    private readonly DistinctCells distinctBytes = new();
    private readonly List<string> distinctTexts = [];
    private int position;
    private int length;

    /// <summary>What the file says that its unmarked text is in.</summary>
    public Encoding? NativeEncoding { get; set; }

    /// <summary>What the user says, which outweighs that and R's own mark of Latin-1.</summary>
    public Encoding? NamedEncoding { get; set; }

    /// <summary>Fills an array that grows as it goes, because a damaged length may promise anything.</summary>
    public static T[] Gather<T>(int count, Action<Span<T>> fill)
    {
        T[] values = [];
        while (values.Length < count)
        {
            int filled = values.Length;
            Array.Resize(ref values, (int)Math.Min(count, Math.Max(FirstCapacity, 2L * filled)));
            fill(values.AsSpan(filled));
        }

        return values;
    }

    public int ReadInteger()
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        Fill(bytes);
        return BinaryPrimitives.ReadInt32BigEndian(bytes);
    }

    public int[] ReadIntegers(int count) => Gather<int>(count, FillIntegers);

    public double[] ReadReals(int count) => Gather<double>(count, FillReals);

    public byte[] ReadBytes(int count) => Gather<byte>(count, Fill);

    /// <summary>Reads the text whose flags were just read. Null when it is missing.</summary>
    public string? ReadText(int flags)
    {
        int count = ReadInteger();
        if (count < 0)
        {
            return count == -1 ? null : throw new InvalidDataException("A text has a negative length.");
        }

        Span<byte> bytes = count <= CellText.RoomForValue ? stackalloc byte[count] : ReadBytes(count);
        if (count <= CellText.RoomForValue)
        {
            Fill(bytes);
        }

        if (!Ascii.IsValid(bytes))
        {
            bool isNative =
                (flags & (Utf8Flag | Latin1Flag)) == 0 && NativeEncoding is not (null or UTF8Encoding or ASCIIEncoding);
            Encoding? own = isNative && NamedEncoding is null ? NativeEncoding : null;
            return TextDecoding.Decode(bytes, own, otherwise: NamedEncoding);
        }

        // Ids repeat, and R writes each in full.
        int number = distinctBytes.Add(bytes, 0);
        if (number == distinctTexts.Count)
        {
            distinctTexts.Add(TextDecoding.Decode(bytes));
        }

        return distinctTexts[number];
    }

    public bool IsOnlyPaddingLeft() =>
        !block.AsSpan(position..length).ContainsAnyExcept(Padding.Bytes) && Padding.FillsRest(stream);

    private void FillIntegers(Span<int> values)
    {
        Fill(MemoryMarshal.AsBytes(values));
        if (BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(values, values);
        }
    }

    private void FillReals(Span<double> values)
    {
        Span<long> bits = MemoryMarshal.Cast<double, long>(values);
        Fill(MemoryMarshal.AsBytes(bits));
        if (BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(bits, bits);
        }
    }

    private void Fill(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (position == length)
            {
                position = 0;
                length = stream.ReadAtLeast(block, 1);
            }

            int count = Math.Min(bytes.Length, length - position);
            block.AsSpan(position, count).CopyTo(bytes);
            position += count;
            bytes = bytes[count..];
        }
    }
}
