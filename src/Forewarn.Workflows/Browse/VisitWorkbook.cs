using System.Globalization;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>An investigation's risk list as a workbook for people. Programs should read the risk table.</summary>
public static class VisitWorkbook
{
    private static readonly Dictionary<string, string> Headings = new()
    {
        ["rank"] = "Rank",
        ["node"] = "Holding",
        ["risk_now"] = "Infected now",
        ["risk_ahead"] = "Infected by {0}",
        ["risk_confirmed"] = "Confirmed by {0}",
        ["status"] = "Status",
        ["route"] = "Route",
        ["reason"] = "Why",
        ["last_test"] = "Last test",
        ["last_test_date"] = "Date of last test",
        ["zone"] = "Zone (km)",
        ["distance_km"] = "Distance to a case (km)",
    };

    /// <summary>Writes it with plain headings, percentages and a filter on each column.</summary>
    public static void Write(Results investigation, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(investigation);
        Table risk = investigation.Tables["risk"].Table;
        string horizon = investigation.Summary["period"]!["horizon_end"]!.ToString();
        bool isSettled = (bool)investigation.Summary["sampling"]!["settled"]!;
        var visits = new Table(isSettled ? "Visits" : "Visits (not settled)", risk.RowCount) { HasFilter = true };
        foreach (Column column in risk.Columns)
        {
            bool isOurs = Headings.TryGetValue(column.Name, out string? heading);
            Column named = column with
            {
                Name = heading?.Replace("{0}", horizon, StringComparison.Ordinal) ?? column.Name,
            };
            visits.Add(
                named switch
                {
                    NumberColumn risks when isOurs && column.Name.StartsWith("risk_", StringComparison.Ordinal) =>
                        risks with
                        {
                            IsChance = true,
                        },
                    TextColumn texts when !isOurs => AsNumbersIfAllAre(texts, risk.RowCount),
                    _ => named,
                }
            );
        }

        XlsxTableWriter.Write(visits, stream);
    }

    private static Column AsNumbersIfAllAre(TextColumn column, int rows)
    {
        bool areNumbers = Enumerable
            .Range(0, rows)
            .Select(column.Value)
            .All(cell => cell is null || NumberOf(cell) is not null);
        return areNumbers ? new NumberColumn(column.Name, row => NumberOf(column.Value(row))) : column;
    }

    // Codes such as 007 and long telephone numbers would not come back as they were written, so they stay text.
    private static double? NumberOf(string? cell)
    {
        bool isNumber =
            double.TryParse(cell, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number);
        return isNumber && number.ToString("G9", CultureInfo.InvariantCulture) == cell ? number : null;
    }
}
