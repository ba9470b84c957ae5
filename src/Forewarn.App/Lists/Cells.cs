using System.Globalization;

namespace Forewarn.Serving;

/// <summary>Reads the tables of results.</summary>
internal static class Cells
{
    public static IEnumerable<int> Rows(ResultTable table) => Enumerable.Range(0, table.RowCount);

    public static string? Text(ResultTable table, int row, string column) =>
        table.Cell(row, column) is object cell ? Convert.ToString(cell, CultureInfo.InvariantCulture) : null;

    public static double Number(ResultTable table, int row, string column) =>
        Convert.ToDouble(table.Cell(row, column), CultureInfo.InvariantCulture);
}
