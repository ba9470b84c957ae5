using System.IO.Compression;

namespace Forewarn.Files;

/// <summary>
/// Unpacks gzip, and fails when it is cut short, which <see cref="GZipStream"/> passes over in silence.
/// A small member of known content is put after the input: it comes out intact only if the input was whole.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly SealedInput input;
    private readonly GZipStream gzip;
    private bool ended;

    public WholeGzipStream(Stream packed) =>
        gzip = new GZipStream(input = new SealedInput(packed), CompressionMode.Decompress);

    private static ReadOnlySpan<byte> Seal => "the end of the input"u8;

    protected override int Fill(Span<byte> buffer)
    {
        int read = ended ? 0 : gzip.Read(buffer);
        if (ended || !input.ReachedSeal)
        {
            return read;
        }

        ended = true;
        byte[] tail = [.. buffer[..read], .. JoinedStream.ReadHead(gzip, Seal.Length + 1)];
        return Seal.SequenceEqual(tail) ? 0 : throw new InvalidDataException("The compressed data end too early.");
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        input.Dispose();
        base.Dispose(disposing);
    }

    private sealed class SealedInput(Stream packed) : ForwardStream
    {
        private JoinedStream? seal;

        public bool ReachedSeal => seal is not null;

        protected override int Fill(Span<byte> buffer) =>
            seal is null && packed.Read(buffer) is > 0 and int read
                ? read
                : (seal ??= new JoinedStream(PackSeal(), Null)).Read(buffer);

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
