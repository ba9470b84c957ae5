using System.IO.Compression;
using System.Text;

namespace Forewarn.Files;

/// <summary>Unpacks one file as far as needed, and hands each table in it to a reader while it is open.</summary>
internal sealed class TableFinder(TableRequest request, Action<TableSource> read)
{
    private long packedBytes;
    private double unpackedBytes;

    public void Visit(Stream stream, string name, int depth = 0)
    {
        try
        {
            Dispatch(stream, name, depth);
        }
        catch (DecoderFallbackException error)
        {
            throw new ForewarnException(
                $"'{name}' holds bytes that are not text in {request.Encoding ?? "the encoding that it starts in"}. "
                    + $"Name the right {Setting.Encoding}, or export it again.",
                error
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw FileFaults.Damaged(name, error);
        }
        catch (OutOfMemoryException error)
        {
            throw FileFaults.TooLarge(name, error);
        }
    }

    private static int Deeper(int depth, string name) =>
        depth < Limits.Nesting
            ? depth + 1
            : throw new ForewarnException(
                Invariant($"'{name}' is packed more than the limit of {Limits.Nesting} levels deep. Unpack it first.")
            );

    private static MemoryStream InMemory(Stream stream, string name)
    {
        var copy = new MemoryStream();
        new WatchedStream(stream, piece => Limits.CheckBuffered(copy.Length + piece.Length, name)).CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private void Dispatch(Stream stream, string name, int depth)
    {
        byte[] head = JoinedStream.ReadHead(stream, FileKinds.HeadBytes);
        FileKind kind = FileKinds.Of(head, name);
        if (stream.CanSeek)
        {
            stream.Position = 0;
        }
        else
        {
            stream = new JoinedStream(head, stream);
        }

        switch (kind)
        {
            case FileKind.Text:
                Encoding? encoding = TextDecoding.OfFile(head, request.Encoding, isForOtherFile: request.IsAboutNodes);
                read(new TextTable(name, stream, encoding, request));
                break;
            case FileKind.Gzip or FileKind.Bzip2 or FileKind.Xz:
                VisitPacked(kind, stream, name, depth);
                break;
            case FileKind.RData:
                RTable.Visit(stream, name, request, read);
                break;
            case FileKind.GeoJson:
                GeoJsonTable.Visit(InMemory(stream, name), name, request.Notes, read);
                break;
            default:
                VisitSeekable(kind, stream.CanSeek ? stream : InMemory(stream, name), name, depth);
                break;
        }
    }

    private void VisitPacked(FileKind kind, Stream stream, string name, int depth)
    {
        Stream packed = depth == 0 ? new WatchedStream(stream, piece => packedBytes += piece.Length) : stream;
        using Stream content = kind switch
        {
            FileKind.Gzip => new WholeGzipStream(packed, name),
            FileKind.Bzip2 => new WholeBzip2Stream(packed, name),
            _ => new WholeXzStream(InMemory(packed, name).ToArray(), name),
        };
        Visit(new WatchedStream(content, piece => Spend(piece.Length, name)), name, Deeper(depth, name));
        if (content is WholeGzipStream { WasPadded: true })
        {
            request.Notes.Account.Add($"Passed over zeros or white space after the packed data of '{name}'.");
        }
    }

    private void VisitSeekable(FileKind kind, Stream stream, string name, int depth)
    {
        packedBytes += depth == 0 ? stream.Length : 0;
        if (kind == FileKind.Parquet)
        {
            ParquetTable.Visit(stream, name, request.Notes, read);
            return;
        }

        if (kind == FileKind.Zip)
        {
            using ZipArchive archive = ZipEntries.Open(stream, name);

            // No entry unpacks to more than it declares, so the total is known before any is read.
            Spend(archive.Entries.Sum(entry => (double)(ulong)entry.Length), name);
            if (!ZipEntries.IsWorkbook(archive))
            {
                VisitEntries(archive, name, Deeper(depth, name));
                return;
            }

            stream = WorkbookRepair.CopyIfNeeded(archive, name) ?? stream;
        }

        stream.Position = 0;
        WorkbookTable.Visit(stream, name, request, read);
    }

    private void VisitEntries(ZipArchive archive, string name, int depth)
    {
        foreach (ZipArchiveEntry entry in ZipEntries.Tables(archive, name, request.Notes))
        {
            request.Work.Cancellation.ThrowIfCancellationRequested();
            ZipEntries.Read(entry, name, content => Visit(content, $"{name}/{entry.FullName}", depth));
        }
    }

    private void Spend(double bytes, string name)
    {
        request.Work.Cancellation.ThrowIfCancellationRequested();
        unpackedBytes += bytes;
        if (unpackedBytes > Math.Max(Limits.FreeExpansionBytes, Limits.Expansion * packedBytes))
        {
            throw new ForewarnException(
                Invariant($"'{name}' unpacks to more than the limit of {Limits.Expansion} times its size, ")
                    + "which contact records do not. If you trust it, unpack it first."
            );
        }
    }
}
