using System.Globalization;
using System.IO.Compression;

namespace Forewarn.Files;

/// <summary>The formats in which a table can be written, each named by its file extension.</summary>
internal static class TableFormat
{
    /// <summary>Twelve digits hide the last-place differences between processors.</summary>
    public const string NumberPattern = "G12";

    private const string Csv = "csv";
    private const string Xlsx = "xlsx";
    private const string Parquet = "parquet";
    private const string PackedCsv = "gz";

    /// <summary>The format that a file's name asks for; CSV unless it names another.</summary>
    public static string OfPath(string path)
    {
        string[] others = [Xlsx, Parquet, PackedCsv];
        return others.FirstOrDefault(name => path.EndsWith("." + name, StringComparison.OrdinalIgnoreCase), Csv);
    }

    /// <summary>A file name's extension, which is <c>.csv.gz</c> for a packed table.</summary>
    public static string ExtensionOf(string name)
    {
        string inner = OfPath(name) == PackedCsv ? Path.GetExtension(Path.GetFileNameWithoutExtension(name)) : "";
        return inner + Path.GetExtension(name);
    }

    public static void Write(Table table, string format, Stream stream, TableContext? context = null)
    {
        switch (format)
        {
            case Csv:
                CsvTableWriter.Write(table, stream, context?.Work);
                break;
            case Xlsx:
                XlsxTableWriter.Write(table, stream, context?.Warn);
                break;
            case Parquet:
                ParquetTableWriter.Write(table, stream, context ?? new());
                break;
            case PackedCsv:
                WritePacked(table, stream);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>The number that the CSV table would hold, so that every format gives the same.</summary>
    public static double? Rounded(double? number)
    {
        if (number is not double value || !double.IsFinite(value))
        {
            return null;
        }

        // Adding zero turns -0 into 0.
        string spelled = (value + 0.0).ToString(NumberPattern, CultureInfo.InvariantCulture);
        return double.Parse(spelled, CultureInfo.InvariantCulture);
    }

    private static void WritePacked(Table table, Stream stream)
    {
        using var packer = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        CsvTableWriter.Write(table, packer);
    }
}
