namespace Forewarn.Files;

/// <summary>The sizes past which a file is refused. docs/input-formats.md lists them.</summary>
internal static class Limits
{
    public const int LineBytes = 256 << 10;
    public const int FieldBytes = 1_000;
    public const int Columns = 4_096;
    public const int Rows = 200_000_000;
    public const int ArchiveEntries = 10_000;
    public const int Nesting = 3;

    /// <summary>How many times its size a file may unpack to, once past <see cref="FreeExpansionBytes"/>.</summary>
    public const int Expansion = 300;
    public const int FreeExpansionBytes = 64 << 20;

    /// <summary>For what is held in memory: xz, GeoJSON, and a workbook, Parquet file or ZIP in a stream.</summary>
    public const int BufferedBytes = 256 << 20;

    /// <summary>For the tables about nodes, which are held in memory as text.</summary>
    public const int NodeTableCells = 20_000_000;

    /// <summary>For the contacts that rows with an end stand for.</summary>
    public const int RepeatedContacts = 50_000_000;

    public const int RObjects = 3_000_000;
    public const int RNesting = 200;
    public const int RTables = 1_000;

    public static void CheckBuffered(long bytes, string name)
    {
        if (bytes > BufferedBytes)
        {
            throw new ForewarnException(
                Invariant($"'{name}' has to be held in memory, and is over the limit of {BufferedBytes >> 20} MB. ")
                    + "Unpack it into a file of its own, or save it as CSV."
            );
        }
    }

    /// <summary>For a format that declares its size.</summary>
    public static void CheckSize(string name, int columns, long rows)
    {
        if (columns > Columns)
        {
            throw TooManyColumns($"'{name}'");
        }

        if (rows > Rows)
        {
            throw TooManyRows(name);
        }
    }

    public static ForewarnException TooManyColumns(string place) =>
        new(
            Invariant($"{place} has more than the limit of {Columns:N0} columns. ")
                + $"Give one contact on each row, leave out needless columns, or check {Setting.Delimiter}."
        );

    public static ForewarnException TooManyRows(string name) =>
        new(Invariant($"'{name}' takes the input past the limit of {Rows:N0} rows. Export a shorter period."));
}
