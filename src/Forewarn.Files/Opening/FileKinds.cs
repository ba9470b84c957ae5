namespace Forewarn.Files;

internal enum FileKind
{
    Text,
    Gzip,
    Zip,
    OldWorkbook,
    Parquet,
}

/// <summary>Tells formats apart by their first bytes, because file names often lie.</summary>
internal static class FileKinds
{
    public const int HeadBytes = 1 << 16;

    private const string Export = "Save the table as CSV, xlsx or Parquet.";
    private const string Unpack = "Unpack it first, or pack it as gzip or ZIP.";

    /// <exception cref="ForewarnException">It is a known format that holds no table we can read.</exception>
    public static FileKind Of(ReadOnlySpan<byte> head, string name) =>
        head switch
        {
            [] => throw new ForewarnException($"'{name}' is empty. Check that the export or download finished."),
            [0x1F, 0x8B, ..] => FileKind.Gzip,
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => FileKind.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OldWorkbook,
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] => FileKind.Parquet,
            _ => Foreign(head[..Math.Min(head.Length, 2_000)]) is string what
                ? throw new ForewarnException($"'{name}' is {what}")
                : FileKind.Text,
        };

    private static string? Foreign(ReadOnlySpan<byte> head) =>
        head switch
        {
            _ when head.StartsWith("%PDF-"u8) => $"a PDF document, not a table of data. {Export}",
            [(byte)'R', (byte)'D', (byte)'X' or (byte)'A', (byte)'2' or (byte)'3', 10, ..]
            or [(byte)'X', 10, 0, 0, 0, ..] =>
                "an R data file. Load it in R and save the table with write.csv(table, \"contacts.csv\", row.names = FALSE).",
            _ when head.StartsWith("SQLite format"u8) => $"an SQLite database. {Export}",
            _ when head.StartsWith("ARROW1"u8) => $"an Arrow or Feather file. {Export}",
            _ when head.StartsWith("$FL2"u8) || head.StartsWith("<stata_dta>"u8) => $"an SPSS or Stata file. {Export}",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..]
            or [0xFD, (byte)'7', (byte)'z', ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..] => $"packed with bzip2, xz or zstd. {Unpack}",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] =>
                $"a 7z or RAR archive. {Unpack}",
            { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head.Contains((byte)0) =>
                $"a tar archive. {Unpack}",
            _ when IsMarkup(head.TrimStart("\uFEFF \r\n\t"u8)) => $"a web page, XML or JSON, not a table. {Export}",
            _ => null,
        };

    private static bool IsMarkup(ReadOnlySpan<byte> text) =>
        text.StartsWith("<?xml"u8)
        || text.StartsWith("<!"u8)
        || text.StartsWith("<html"u8)
        || text.StartsWith("<table"u8)
        || (
            text is [(byte)'{' or (byte)'[', ..]
            && text.TrimStart("[{ \r\n\t"u8) is [(byte)'"', ..]
            && text.IndexOf("\":"u8) >= 0
        );
}
