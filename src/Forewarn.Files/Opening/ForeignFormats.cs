using System.Text;

namespace Forewarn.Files;

/// <summary>Recognises common formats that are not read, so that the user learns how to export from them.</summary>
internal static class ForeignFormats
{
    private const int BytesSeen = 2_000;
    private const int TarMarkAt = 257;
    private const string Export = "Save the table as CSV, xlsx or Parquet.";
    private const string Unpack = "Unpack it first, or pack it as gzip or ZIP.";
    private const string FromGis = "Open the layer in QGIS, and export it as CSV or GeoJSON.";
    private const string FromGraph = "Export its edges as CSV, for example with igraph's read_graph and as_data_frame.";
    private const string Stata = "a Stata file. Export it in Stata with: export delimited using table.csv";

    private static readonly (string Start, string Description)[] Marks =
    [
        ("%PDF-", $"a PDF document, not a table of data. {Export}"),
        ("SQLite format", $"an SQLite database or a GeoPackage. {Export}"),
        ("ARROW1", $"an Arrow or Feather file. {Export}"),
        ("$FL2", "an SPSS file. In SPSS, choose File, Export, CSV Data."),
        ("$FL3", "an SPSS file. In SPSS, choose File, Export, CSV Data."),
        ("<stata_dta>", Stata),
        ("HEADER RECORD*******LIB", "a SAS transport file. Export it in SAS with PROC EXPORT DBMS=CSV."),
        ("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081\u0060", "a SAS file. Export it with PROC EXPORT DBMS=CSV."),
        ("\0\u0001\0\0Standard ", $"an Access database. {Export}"),
        ("MATLAB 5.0", $"a MATLAB file. {Export}"),
        ("\u0089HDF", $"an HDF5 file. {Export}"),
        ("\u0093NUMPY", $"a NumPy array. {Export}"),
        ("\u0080\u0004\u0095", $"a Python pickle. {Export}"),
        ("\u0080\u0005\u0095", $"a Python pickle. {Export}"),
        ("\0\0\u0027\u000A", $"a shapefile. {FromGis}"),
        ("\u0028\u00B5\u002F\u00FD", $"packed with zstd. {Unpack}"),
        ("7z\u00BC\u00AF", $"a 7z archive. {Unpack}"),
        ("Rar!\u001A", $"a RAR archive. {Unpack}"),
    ];

    private static readonly string[] RTextStarts =
    [
        "RDA2\nA\n",
        "RDA3\nA\n",
        "A\n2\n1",
        "A\n2\n2",
        "A\n3\n1",
        "A\n3\n2",
    ];
    private static readonly string[] MarkupStarts = ["<?xml", "<!", "<html", "<table"];

    /// <summary>The format and the way out, as the end of a sentence. Null when it may be a table of text.</summary>
    public static string? Describe(ReadOnlySpan<byte> head)
    {
        // Latin-1 gives each byte the character of the same number.
        string start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, BytesSeen)]);
        foreach (var (mark, description) in Marks)
        {
            if (start.StartsWith(mark, StringComparison.Ordinal))
            {
                return description;
            }
        }

        return DescribeBinary(head) ?? DescribeText(start.TrimStart("\u00EF\u00BB\u00BF \r\n\t".ToCharArray()));
    }

    private static string? DescribeBinary(ReadOnlySpan<byte> head) =>
        head switch
        {
            // The release, the byte order, and two fixed bytes.
            [>= 102 and <= 115, 1 or 2, 1, 0, ..] => Stata,

            // The version, and the date of the last change.
            [
                0x03
                or 0x04
                or 0x30
                or 0x31
                or 0x83
                or 0x8B
                or 0xF5,
                _,
                >= 1
                and <= 12,
                >= 1
                and <= 31,
                _,
                _,
                _,
                0,
                ..,
            ] => $"a dBase table, as a shapefile keeps its attributes in. {FromGis}",
            { Length: > TarMarkAt } when head[TarMarkAt..].StartsWith("ustar"u8) && head.Contains((byte)0) =>
                $"a tar archive. {Unpack}",
            _ => null,
        };

    private static string? DescribeText(string text)
    {
        bool Starts(string mark) => text.StartsWith(mark, StringComparison.OrdinalIgnoreCase);
        bool HasLine(string mark) => Starts(mark) || text.Contains("\n" + mark, StringComparison.OrdinalIgnoreCase);
        if (HasLine("*vertices "))
        {
            return $"a network in Pajek's format. {FromGraph}";
        }

        if (HasLine("graph [") || HasLine("graph\n[") || Starts("dl n=") || Starts("dl\n") || Starts("digraph "))
        {
            return $"a network in the GML, UCINET or DOT format. {FromGraph}";
        }

        if (Array.Exists(RTextStarts, Starts) && text.Split('\n') is [_, _, _, _, _, _, _, _, _, ..])
        {
            return "an R file in its text form. Load it in R, and save it again without ascii = TRUE.";
        }

        if (Array.Exists(MarkupStarts, Starts))
        {
            bool isGraph =
                text.Contains("<graphml", StringComparison.Ordinal) || text.Contains("<gexf", StringComparison.Ordinal);
            return isGraph ? $"a network in GraphML or GEXF. {FromGraph}" : $"a web page or XML, not a table. {Export}";
        }

        bool isJson =
            text is ['{' or '[', ..]
            && text.AsSpan().TrimStart("[{ \r\n\t") is ['"', ..]
            && text.Contains("\":", StringComparison.Ordinal);
        return isJson ? $"JSON, not a table. {Export}" : null;
    }
}
