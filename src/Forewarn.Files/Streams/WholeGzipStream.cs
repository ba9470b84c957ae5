using System.IO.Compression;

namespace Forewarn.Files;

/// <summary>
/// Unpacks gzip, and fails when it is cut short or followed by other bytes. <see cref="GZipStream"/> passes over both
/// in silence. A small member of known content, the seal, is put after the input: it comes out intact only if the
/// input was whole.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly string name;
    private readonly SealedInput input;
    private readonly GZipStream gzip;
    private bool hasEnded;

    public WholeGzipStream(Stream packed, string name)
    {
        this.name = name;
        input = new SealedInput(packed);
        gzip = new GZipStream(input, CompressionMode.Decompress);
    }

    /// <summary>Whether zeros or white space followed the packed data.</summary>
    public bool WasPadded { get; private set; }

    private static ReadOnlySpan<byte> Seal => "the end of the input"u8;

    protected override int Fill(Span<byte> buffer)
    {
        try
        {
            return hasEnded ? 0 : Unpack(buffer);
        }
        catch (InvalidDataException error)
        {
            // The library blames every fault on an unsupported method.
            throw input.HasReachedSeal
                ? FileFaults.CutShort(name)
                : FileFaults.Damaged(name, new InvalidDataException("Its packed data are corrupt.", error));
        }
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        input.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(Span<byte> buffer)
    {
        int read = gzip.Read(buffer);
        if (read > 0 && !input.HasReachedSeal)
        {
            return read;
        }

        hasEnded = true;
        if (input.HasReachedSeal)
        {
            byte[] tail = [.. buffer[..read], .. JoinedStream.ReadHead(gzip, Seal.Length + 1)];
            return Seal.SequenceEqual(tail) ? 0 : throw FileFaults.CutShort(name);
        }

        WasPadded = input.IsOnlyPaddingLeft();
        return WasPadded ? 0 : throw FileFaults.TrailingBytes(name);
    }

    /// <summary>
    /// The library does not say how much of its last piece it used. So padding at the end of a block is handed over as
    /// a piece of its own: if the library stops in any other piece, it has left something unread that matters.
    /// </summary>
    private sealed class SealedInput(Stream packed) : ForwardStream
    {
        private const int BlockBytes = 1 << 16;

        private readonly byte[] block = new byte[BlockBytes];
        private int position;
        private int length;
        private bool lastPieceWasPadding;
        private JoinedStream? seal;

        public bool HasReachedSeal => seal is not null;

        public bool IsOnlyPaddingLeft() =>
            lastPieceWasPadding
            && !block.AsSpan(position..length).ContainsAnyExcept(Padding.Bytes)
            && Padding.FillsRest(packed);

        protected override int Fill(Span<byte> buffer)
        {
            if (position == length && seal is null)
            {
                position = 0;
                length = packed.Read(block);
            }

            if (length == 0)
            {
                seal ??= new JoinedStream(PackSeal(), Null);
                return seal.Read(buffer);
            }

            ReadOnlySpan<byte> piece = block.AsSpan(position, Math.Min(length - position, buffer.Length));
            ReadOnlySpan<byte> unpadded = piece.TrimEnd(Padding.Bytes);
            lastPieceWasPadding = unpadded.IsEmpty;
            piece = lastPieceWasPadding ? piece : unpadded;
            piece.CopyTo(buffer);
            position += piece.Length;
            return piece.Length;
        }

        private static byte[] PackSeal()
        {
            using var member = new MemoryStream();
            using (var packer = new GZipStream(member, CompressionLevel.Fastest))
            {
                packer.Write(Seal);
            }

            return member.ToArray();
        }
    }
}
