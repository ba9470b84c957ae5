namespace Forewarn.Workflows;

/// <summary>The kind of file in which tables are saved.</summary>
public enum TableFileFormat
{
    /// <summary>Comma-separated text in UTF-8.</summary>
    Csv,

    /// <summary>An Excel workbook for each table.</summary>
    Xlsx,

    /// <summary>Apache Parquet.</summary>
    Parquet,
}
