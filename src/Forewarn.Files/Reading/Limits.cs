namespace Forewarn.Files;

/// <summary>The sizes past which a file is refused. docs/input.md lists them.</summary>
internal static class Limits
{
    public const int LineBytes = 256 << 10;
    public const int FieldBytes = 1_000;
    public const int Columns = 4_096;
    public const int Rows = 200_000_000;
    public const int ArchiveEntries = 10_000;
    public const int Nesting = 3;

    /// <summary>How many times its packed size a file may unpack to, once it is past <see cref="FreeExpansionBytes"/>.</summary>
    public const int Expansion = 300;
    public const int FreeExpansionBytes = 64 << 20;

    /// <summary>For a workbook, Parquet file or ZIP that comes through a pipe or inside an archive, and so is held in memory.</summary>
    public const int BufferedBytes = 256 << 20;

    /// <summary>For the tables about nodes, which are held in memory as text.</summary>
    public const int NodeTableCells = 20_000_000;
}
