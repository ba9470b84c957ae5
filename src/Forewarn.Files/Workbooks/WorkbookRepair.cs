using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Forewarn.Files;

/// <summary>
/// Respells what is valid in an xlsx file but defeats ExcelDataReader 3.6: the strict namespaces, a column without a
/// width, and date1904="true", which it takes for false. All of these stand at the start of a part.
/// </summary>
internal static partial class WorkbookRepair
{
    private const int HeadBytes = 1 << 16;
    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Usual = "http://schemas.openxmlformats.org/";

    /// <summary>A repaired copy in memory, or null when the workbook needs none.</summary>
    public static MemoryStream? CopyIfNeeded(ZipArchive workbook, string name)
    {
        List<ZipArchiveEntry> parts = [.. workbook.Entries.Where(IsXml)];
        if (!parts.Exists(NeedsRepair))
        {
            return null;
        }

        var copy = new MemoryStream();
        using (var repaired = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry part in parts)
            {
                using Stream original = part.Open();
                using Stream written = repaired.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                written.Write(Encoding.Latin1.GetBytes(Repaired(HeadOf(original))));
                new WatchedStream(original, _ => Limits.CheckBuffered(copy.Length, name)).CopyTo(written);
            }
        }

        return copy;
    }

    private static bool IsXml(ZipArchiveEntry entry) => Path.GetExtension(entry.Name) is ".xml" or ".rels";

    private static bool NeedsRepair(ZipArchiveEntry part)
    {
        using Stream content = part.Open();
        string head = HeadOf(content);
        return Repaired(head) != head;
    }

    // Latin-1 keeps every byte as it is, whatever the part's own encoding.
    private static string HeadOf(Stream part) => Encoding.Latin1.GetString(JoinedStream.ReadHead(part, HeadBytes));

    private static string Repaired(string head)
    {
        string respelled = head.Replace(
                $"\"{Strict}spreadsheetml/",
                $"\"{Usual}spreadsheetml/2006/",
                StringComparison.Ordinal
            )
            .Replace($"\"{Strict}officeDocument/", $"\"{Usual}officeDocument/2006/", StringComparison.Ordinal);

        // Most workbooks have neither, and are spared the start-up of a regular expression.
        if (head.Contains("date1904=", StringComparison.Ordinal))
        {
            respelled = Date1904().Replace(respelled, "$1\"1\"");
        }

        bool hasColumns = head.Contains("cols>", StringComparison.Ordinal);
        return hasColumns ? ColumnWithoutWidth().Replace(respelled, "$0width=\"9\" ") : respelled;
    }

    [GeneratedRegex("""(<(?:\w{1,9}:)?workbookPr [^<>]*date1904=)["']true["']""")]
    private static partial Regex Date1904();

    [GeneratedRegex(@"<(?:\w{1,9}:)?col (?![^<>]*\bwidth=)(?=[^<>]*>)")]
    private static partial Regex ColumnWithoutWidth();
}
