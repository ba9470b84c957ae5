using System.Buffers.Binary;
using System.IO.Hashing;
using XZStream = SharpCompress.Compressors.Xz.XZStream;

namespace Forewarn.Files;

/// <summary>
/// Unpacks xz. The library reads past the checksums, and stops after the first of several joined files, so the index
/// at the end of the file is used here to check both.
/// </summary>
internal sealed class WholeXzStream : ForwardStream
{
    private const int HeaderBytes = 12;
    private const int FooterBytes = 12;
    private const int CheckKindAt = 7;
    private const int Crc32Kind = 1;
    private const int Crc64Kind = 4;
    private const ulong Crc64Polynomial = 0xC96C5795D7870F42;

    private static readonly ulong[] Crc64Table = [.. Enumerable.Range(0, 256).Select(Crc64Entry)];

    private readonly string name;
    private readonly byte[] packed;
    private readonly Queue<Block> blocks = [];
    private readonly XZStream xz;
    private readonly Crc32 crc32 = new();
    private ulong crc64 = ulong.MaxValue;
    private long readOfBlock;

    public WholeXzStream(byte[] packed, string name)
    {
        this.packed = packed;
        this.name = name;
        ReadOnlySpan<byte> whole = packed.AsSpan().TrimEnd(Padding.Bytes);
        if (whole.Length < HeaderBytes + FooterBytes || !whole.EndsWith("YZ"u8))
        {
            throw FileFaults.CutShort(name);
        }

        int footer = whole.Length - FooterBytes;
        if (!FileFaults.Guard(name, () => ReadIndex(footer)))
        {
            throw new ForewarnException($"'{name}' is damaged, or is several xz files joined. Unpack it first.");
        }

        xz = FileFaults.Guard(name, () => new XZStream(new MemoryStream(packed)));
    }

    protected override int Fill(Span<byte> buffer)
    {
        try
        {
            return Unpack(buffer);
        }
        catch (Exception error) when (FileFaults.IsDamage(error))
        {
            throw FileFaults.Damaged(name, error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        xz.Dispose();
        base.Dispose(disposing);
    }

    private static ulong Crc64Entry(int index)
    {
        ulong entry = (ulong)index;
        for (int bit = 0; bit < 8; bit++)
        {
            entry = (entry >> 1) ^ ((entry & 1) * Crc64Polynomial);
        }

        return entry;
    }

    /// <summary>Whether the blocks that the index lists fill the file.</summary>
    private bool ReadIndex(int footer)
    {
        long indexBytes = 4 * (BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(footer + 4)) + 1L);
        int indexStart = checked((int)(footer - indexBytes));
        using var index = new BinaryReader(new MemoryStream(packed[(indexStart + 1)..footer]));
        long end = HeaderBytes;
        for (long left = index.Read7BitEncodedInt64(); left > 0; left--)
        {
            long packedBytes = index.Read7BitEncodedInt64();
            long unpackedBytes = index.Read7BitEncodedInt64();
            end += (packedBytes + 3) / 4 * 4;
            if (unpackedBytes > 0)
            {
                blocks.Enqueue(new Block(unpackedBytes, checked((int)end)));
            }
        }

        return end == indexStart;
    }

    private int Unpack(Span<byte> buffer)
    {
        if (!blocks.TryPeek(out Block block))
        {
            return xz.Read(buffer) == 0 ? 0 : throw new InvalidDataException("It is longer than its index says.");
        }

        buffer = buffer[..(int)Math.Min(buffer.Length, block.UnpackedBytes - readOfBlock)];
        xz.ReadExactly(buffer);
        readOfBlock += buffer.Length;
        AddToChecksum(buffer);
        if (readOfBlock == block.UnpackedBytes)
        {
            EndBlock(blocks.Dequeue());
        }

        return buffer.Length;
    }

    private void AddToChecksum(ReadOnlySpan<byte> piece)
    {
        crc32.Append(piece);
        foreach (byte value in packed[CheckKindAt] == Crc64Kind ? piece : [])
        {
            crc64 = Crc64Table[(byte)(crc64 ^ value)] ^ (crc64 >> 8);
        }
    }

    private void EndBlock(Block block)
    {
        bool isRight = packed[CheckKindAt] switch
        {
            Crc32Kind => BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(block.End - sizeof(uint)))
                == crc32.GetCurrentHashAsUInt32(),
            Crc64Kind => BinaryPrimitives.ReadUInt64LittleEndian(packed.AsSpan(block.End - sizeof(ulong))) == ~crc64,

            // R writes CRC-32 and xz writes CRC-64. The rare other kinds go unchecked.
            _ => true,
        };
        if (!isRight)
        {
            throw new InvalidDataException("Its checksum is wrong.");
        }

        crc32.Reset();
        crc64 = ulong.MaxValue;
        readOfBlock = 0;
    }

    private readonly record struct Block(long UnpackedBytes, int End);
}
