using System.Text.Json.Nodes;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>The type of each column of each table, which CSV cannot say, for programs that read the results.</summary>
internal static class ColumnTypes
{
    public static JsonObject Of(IEnumerable<Table> tables, Func<TimeKind> inputTimes)
    {
        JsonObject types = [];
        foreach (Table table in tables)
        {
            types[table.Name] = Json.Array(table.Columns, column => TypeOf(column, table.RowCount, inputTimes));
        }

        return types;
    }

    private static string TypeOf(Column column, int rowCount, Func<TimeKind> inputTimes) =>
        column switch
        {
            TextColumn => "text",
            WholeColumn => "whole",
            TimeColumn times when HoldsDates(times, rowCount, inputTimes) => "date",
            _ => "number",
        };

    private static bool HoldsDates(TimeColumn times, int rowCount, Func<TimeKind> inputTimes)
    {
        Moment? first = Enumerable.Range(0, rowCount).Select(times.Value).FirstOrDefault(time => time is not null);
        return first?.IsDate ?? inputTimes() != TimeKind.Numbers;
    }
}
