namespace Forewarn.Files;

/// <summary>The formats in which a table can be written, each named by its file extension.</summary>
internal static class TableFormat
{
    public static string[] Names { get; } = ["csv"];

    /// <summary>The format that a file's name asks for; CSV unless it names another.</summary>
    public static string OfPath(string path) => Array.Find(Names, name => path.EndsWith("." + name, StringComparison.OrdinalIgnoreCase)) ?? Names[0];

    public static void Write(Table table, string format, Stream stream)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(format, Names[0]);
        CsvTableWriter.Write(table, stream);
    }
}
