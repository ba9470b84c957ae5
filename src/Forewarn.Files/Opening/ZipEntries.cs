using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Forewarn.Files;

/// <summary>Opens a ZIP archive, and tells its tables from the documents that come with them.</summary>
internal static class ZipEntries
{
    private static readonly string[] NoteStarts = ["readme", "read_me", "read me", ".", "~$"];
    private static readonly string[] NoteNames =
        "licence license licence-mit license-mit copying citation meta thumbs desktop".Split(' ');
    private static readonly string[] NoteExtensions =
        ".md .pdf .doc .docx .rtf .html .png .jpg .py .r .bib .json .xml".Split(' ');

    public static ZipArchive Open(Stream stream, string name)
    {
        // This is the format's own encoding, for names that are not marked as UTF-8.
        Encoding? dos = TextDecoding.Find("cp437");
        var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, dos);
        if (archive.Entries.Count > Limits.ArchiveEntries)
        {
            throw new ForewarnException(
                Invariant($"'{name}' has more than the limit of {Limits.ArchiveEntries:N0} entries. ")
                    + "Join them into one file with a time column."
            );
        }

        return archive;
    }

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry =>
            entry.FullName.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The entries that should be tables, in natural order. The notes name the others.</summary>
    public static List<ZipArchiveEntry> Tables(ZipArchive archive, string name, ReadingNotes notes)
    {
        if (archive.GetEntry("mimetype") is not null || archive.GetEntry("[Content_Types].xml") is not null)
        {
            throw new ForewarnException(
                $"'{name}' is an OpenDocument or Office file other than an Excel workbook. "
                    + "Save the table as xlsx or CSV."
            );
        }

        List<ZipArchiveEntry> files =
        [
            .. archive
                .Entries.Where(entry => entry.Name.Length > 0)
                .Where(entry => !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal))
                .OrderBy(entry => entry.FullName, NaturalOrder.Instance),
        ];
        List<ZipArchiveEntry> others = files.FindAll(entry => !IsNote(entry));
        Note(notes.Account, name, files.FindAll(IsNote), "document");

        // An empty marker such as _SUCCESS is harmless, but an empty table may be a failed export.
        List<ZipArchiveEntry> empty = others.FindAll(entry => entry.Length == 0);
        Note(
            empty.Exists(entry => Path.HasExtension(entry.Name)) ? notes.Warnings : notes.Account,
            name,
            empty,
            "empty file"
        );
        List<ZipArchiveEntry> tables = others.FindAll(entry => entry.Length != 0);
        return tables.Count > 0
            ? tables
            : throw new ForewarnException($"'{name}' holds no table. Check that it is the right archive.");
    }

    /// <summary>Hands over the content of an entry, which fails at its end if its checksum is wrong.</summary>
    public static void Read(ZipArchiveEntry entry, string archiveName, Action<Stream> read)
    {
        using Stream content = OpenEntry(entry, archiveName);
        var checksum = new Crc32();
        read(new WatchedStream(content, Check));

        void Check(ReadOnlySpan<byte> piece)
        {
            checksum.Append(piece);
            if (piece.IsEmpty && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException("Its checksum is wrong.");
            }
        }
    }

    private static Stream OpenEntry(ZipArchiveEntry entry, string archiveName)
    {
        if (entry.IsEncrypted)
        {
            throw new ForewarnException($"'{archiveName}' is protected by a password. Unpack it first.");
        }

        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error) when (error.Message.Contains("compress", StringComparison.Ordinal))
        {
            throw new ForewarnException(
                $"'{archiveName}' is packed by another method than ZIP's usual Deflate. ({error.Message}) "
                    + "Unpack it first.",
                error
            );
        }
    }

    private static void Note(List<string> lines, string name, List<ZipArchiveEntry> entries, string noun)
    {
        if (entries.Count > 0)
        {
            string examples = CellText.Examples(entries.Select(entry => entry.FullName));
            lines.Add($"Passed over {Words.Count(entries.Count, noun)} in '{name}': {examples}.");
        }
    }

    private static bool IsNote(ZipArchiveEntry entry) =>
        NoteStarts.Any(start => entry.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        || NoteNames.Contains(entry.Name.Split('.')[0], StringComparer.OrdinalIgnoreCase)
        || NoteExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase);
}
