namespace Forewarn.Files;

internal enum FileKind
{
    Text,
    Gzip,
    Bzip2,
    Xz,
    Zip,
    OldWorkbook,
    Parquet,
    RData,
    GeoJson,
}

/// <summary>Tells formats apart by their first bytes, because file names often lie.</summary>
internal static class FileKinds
{
    public const int HeadBytes = 1 << 16;

    /// <exception cref="ForewarnException">It is a known format that holds no table we can read.</exception>
    public static FileKind Of(ReadOnlySpan<byte> head, string name)
    {
        if (head.IsEmpty)
        {
            throw new ForewarnException($"'{name}' is empty. Check that the export or download finished.");
        }

        FileKind kind = head switch
        {
            [0x1F, 0x8B, ..] => FileKind.Gzip,
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => FileKind.Bzip2,
            [0xFD, (byte)'7', (byte)'z', ..] => FileKind.Xz,
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => FileKind.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OldWorkbook,
            _ when head.StartsWith("PAR1\u0015"u8) => FileKind.Parquet,
            _ when head.StartsWith("RDX2\nX\n"u8) || head.StartsWith("RDX3\nX\n"u8) => FileKind.RData,
            _ when head.StartsWith("X\n\0\0\0"u8) => FileKind.RData,
            _ when IsGeoJson(head) => FileKind.GeoJson,
            _ => FileKind.Text,
        };
        if (kind == FileKind.Text && ForeignFormats.Describe(head) is string format)
        {
            throw new ForewarnException($"'{name}' is {format}");
        }

        return kind;
    }

    private static bool IsGeoJson(ReadOnlySpan<byte> head) =>
        head.TrimStart("\uFEFF \r\n\t"u8).StartsWith((byte)'{')
        && (head.IndexOf("\"FeatureCollection\""u8) >= 0 || head.IndexOf("\"Feature\""u8) >= 0);
}
