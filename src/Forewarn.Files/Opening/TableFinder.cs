using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Forewarn.Files;

/// <summary>Unpacks one file as far as needed, and hands each table in it to a reader while it is open.</summary>
internal sealed class TableFinder(TableRequest request, Action<TableSource> read)
{
    private static readonly string[] NoteNames =
    [
        "readme",
        "read_me",
        "read me",
        "licence",
        "license",
        "citation",
        "meta.",
        "thumbs.db",
        "desktop.ini",
        ".",
        "~$",
    ];
    private static readonly string[] NoteExtensions =
    [
        ".md",
        ".pdf",
        ".doc",
        ".docx",
        ".rtf",
        ".html",
        ".png",
        ".jpg",
        ".py",
        ".r",
        ".bib",
        ".json",
        ".xml",
    ];

    private long packed;
    private long unpacked;

    /// <summary>The entries of archives that were passed over as documents.</summary>
    public List<string> Ignored { get; } = [];

    public void Visit(Stream stream, string name, int depth = 0)
    {
        try
        {
            Dispatch(stream, name, depth);
        }
        catch (DecoderFallbackException error)
        {
            throw new ForewarnException(
                $"'{name}' holds bytes that are not text in {request.Encoding ?? "the encoding that it starts in"}. Name the right {Setting.Encoding}, or export it again.",
                error
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw Damaged(name, error);
        }
        catch (OutOfMemoryException error)
        {
            throw TooLarge(name, error);
        }
    }

    public static ForewarnException Damaged(string name, Exception error) =>
        new(
            $"'{name}' is damaged or truncated, and cannot be read to its end. Copy, download or export it again. ({error.Message})",
            error
        );

    public static ForewarnException TooLarge(string name, Exception error) =>
        new(
            $"'{name}' has more rows than fit in the memory at hand. Export a shorter period, or use a machine with more memory.",
            error
        );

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

        if (kind == FileKind.Text)
        {
            read(
                new TextTable(
                    name,
                    stream,
                    request.EncodingIsFallback
                        ? TextEncodings.DetectOrFallBack(head, request.Encoding)
                        : TextEncodings.Detect(head, request.Encoding),
                    request
                )
            );
        }
        else if (kind == FileKind.Gzip)
        {
            using var gzip = new WholeGzipStream(
                depth == 0 ? new WatchedStream(stream, piece => packed += piece.Length) : stream
            );
            Visit(new WatchedStream(gzip, piece => Spend(piece.Length, name)), name, Deeper(depth, name));
        }
        else
        {
            stream = stream.CanSeek ? stream : InMemory(stream, name);
            packed += depth == 0 ? stream.Length : 0;
            VisitSeekable(kind, stream, name, depth);
        }
    }

    private void VisitSeekable(FileKind kind, Stream stream, string name, int depth)
    {
        if (kind == FileKind.Parquet)
        {
            ParquetTable.Visit(stream, name, read);
            return;
        }

        if (kind == FileKind.Zip)
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Count > Limits.ArchiveEntries)
            {
                throw new ForewarnException(
                    Invariant(
                        $"'{name}' has more than the limit of {Limits.ArchiveEntries:N0} entries. Join them into one file with a time column."
                    )
                );
            }

            // No entry unpacks to more than it declares, so the total is known before any is read.
            Spend((long)Math.Min(1e18, archive.Entries.Sum(entry => (double)(ulong)entry.Length)), name);
            if (
                !archive.Entries.Any(entry =>
                    entry.FullName.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                VisitEntries(archive, name, Deeper(depth, name));
                return;
            }
        }

        stream.Position = 0;
        WorkbookTable.Visit(stream, name, request, read);
    }

    private void VisitEntries(ZipArchive archive, string name, int depth)
    {
        if (archive.GetEntry("mimetype") is not null || archive.GetEntry("[Content_Types].xml") is not null)
        {
            throw new ForewarnException(
                $"'{name}' is an OpenDocument or Office file other than an Excel workbook. Save the table as xlsx or CSV."
            );
        }

        ILookup<bool, ZipArchiveEntry> isNote = archive
            .Entries.Where(entry => entry.Name.Length > 0)
            .OrderBy(entry => entry.FullName, NaturalOrder.Instance)
            .ToLookup(IsNote);
        Ignored.AddRange(
            isNote[true]
                .Select(entry => entry.FullName)
                .Where(entry => !entry.StartsWith("__MACOSX", StringComparison.Ordinal))
        );
        foreach (
            ZipArchiveEntry entry in isNote[false].Any()
                ? isNote[false]
                : throw new ForewarnException($"'{name}' holds no table. Check that it is the right archive.")
        )
        {
            using Stream content = entry.IsEncrypted
                ? throw new ForewarnException($"'{name}' is protected by a password. Unpack it first.")
                : entry.Open();
            var checksum = new Crc32();
            Visit(new WatchedStream(content, Check), $"{name}/{entry.FullName}", depth);

            void Check(ReadOnlySpan<byte> piece)
            {
                checksum.Append(piece);
                if (piece.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw new InvalidDataException("Its checksum is wrong.");
                }
            }
        }
    }

    private static bool IsNote(ZipArchiveEntry entry) =>
        NoteNames.Any(start => entry.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        || NoteExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase);

    private static int Deeper(int depth, string name) =>
        depth < Limits.Nesting
            ? depth + 1
            : throw new ForewarnException(
                Invariant($"'{name}' is packed more than the limit of {Limits.Nesting} levels deep. Unpack it first.")
            );

    private static MemoryStream InMemory(Stream stream, string name)
    {
        var copy = new MemoryStream();
        new WatchedStream(stream, piece =>
            copy.Write(
                copy.Length + piece.Length <= Limits.BufferedBytes
                    ? piece
                    : throw new ForewarnException(
                        Invariant(
                            $"'{name}' is over the limit of {Limits.BufferedBytes >> 20} MB for this format in a pipe or an archive. Save it as a file of its own."
                        )
                    )
            )
        ).CopyTo(Stream.Null);
        copy.Position = 0;
        return copy;
    }

    private void Spend(long bytes, string name)
    {
        request.Work.Cancellation.ThrowIfCancellationRequested();
        unpacked += bytes;
        if (unpacked > Math.Max(Limits.FreeExpansionBytes, Limits.Expansion * packed))
        {
            throw new ForewarnException(
                Invariant(
                    $"'{name}' unpacks to more than the limit of {Limits.Expansion} times its size, which contact records do not. If you trust it, unpack it first."
                )
            );
        }
    }
}
