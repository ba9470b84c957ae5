using System.Globalization;
using System.IO.Compression;

namespace Forewarn.Files;

/// <summary>The formats in which a table can be written, each named by its file extension.</summary>
internal static class TableFormat
{
    /// <summary>Twelve digits hide the last-place differences between processors.</summary>
    public const string NumberPattern = "G12";

    private const string PackedCsv = "gz";

    public static string[] Names { get; } = ["csv", "xlsx", "parquet"];

    /// <summary>The format that a file's name asks for; CSV unless it names another.</summary>
    public static string OfPath(string path) =>
        Names
            .Append(PackedCsv)
            .FirstOrDefault(name => path.EndsWith("." + name, StringComparison.OrdinalIgnoreCase), Names[0]);

    public static void Write(Table table, string format, Stream stream)
    {
        Action<Table, Stream> write = format switch
        {
            "csv" => CsvTableWriter.Write,
            "xlsx" => (rows, file) => XlsxTableWriter.Write(rows, file),
            "parquet" => ParquetTableWriter.Write,
            PackedCsv => WritePacked,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(table, stream);
    }

    /// <summary>The number that the CSV table would hold, so that every format gives the same.</summary>
    public static double? Rounded(double? number) =>
        number is double value && double.IsFinite(value)
            ? double.Parse(
                (value + 0.0).ToString(NumberPattern, CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            : null;

    private static void WritePacked(Table table, Stream stream)
    {
        using var packer = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        CsvTableWriter.Write(table, packer);
    }
}
