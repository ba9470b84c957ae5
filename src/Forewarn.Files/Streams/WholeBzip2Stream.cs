using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace Forewarn.Files;

/// <summary>Unpacks every part of a bzip2 file, and fails when anything but padding follows them.</summary>
internal sealed class WholeBzip2Stream(Stream packed, string name) : ForwardStream
{
    private readonly BufferedStream input = new(packed);
    private BZip2Stream? part;
    private bool hasEnded;

    private static ReadOnlySpan<byte> Magic => "BZh"u8;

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
        part?.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(Span<byte> buffer)
    {
        while (!hasEnded)
        {
            if (part?.Read(buffer) is > 0 and int read)
            {
                return read;
            }

            OpenNextPart();
        }

        return 0;
    }

    private void OpenNextPart()
    {
        part?.Dispose();
        part = null;
        byte[] head = JoinedStream.ReadHead(input, Magic.Length);
        var rest = new JoinedStream(head, input);
        if (Magic.SequenceEqual(head))
        {
            // The library takes the end of its input for more bits, and may then never stop.
            var endless = new WatchedStream(rest, RefuseEnd);
            part = new BZip2Stream(endless, CompressionMode.Decompress, decompressConcatenated: false);
            return;
        }

        hasEnded = true;
        if (!Padding.FillsRest(rest))
        {
            throw FileFaults.TrailingBytes(name);
        }
    }

    private void RefuseEnd(ReadOnlySpan<byte> piece)
    {
        if (piece.IsEmpty)
        {
            throw FileFaults.CutShort(name);
        }
    }
}
