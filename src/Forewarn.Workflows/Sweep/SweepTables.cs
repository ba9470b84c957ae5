using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>The tables of a sweep. Each row starts with its setting.</summary>
internal static class SweepTables
{
    public static Table[] Of(Sweep sweep, Func<string, string> word)
    {
        Table[] tables = [Cells(sweep, word), Snapshots(sweep), Distributions(sweep)];
        return sweep.IsOfModel ? [.. tables, Bands(sweep)] : tables;
    }

    private static Table Cells(Sweep sweep, Func<string, string> word)
    {
        CellRow[] rows = [.. CellRows(sweep)];
        Table table = Keyed("sweep", sweep, rows);
        foreach (var (name, _) in CellStatistics.Pooled)
        {
            table.Number(name, row => rows[row].Cell.Statistics.GetValueOrDefault(name));
        }

        return table.Text("warnings", row => word(string.Join(" ", rows[row].Cell.Warnings)));
    }

    private static Table Snapshots(Sweep sweep)
    {
        var rows = CellRows(sweep)
            .SelectMany(row => row.Cell.Snapshots, (row, values) => (Key: row, Values: values))
            .ToArray();
        Table table = Keyed("sweep_snapshots", sweep, [.. rows.Select(row => row.Key)]);
        foreach (var (name, _) in CellStatistics.BySnapshot)
        {
            table.Number(name, row => rows[row].Values.GetValueOrDefault(name));
        }

        return table;
    }

    private static Table Distributions(Sweep sweep)
    {
        var rows = (
            from result in sweep.Results
            from name in SweepCurves.Names
            from point in result.Curve(name)
            select (result.Setting, Name: name, Point: point)
        ).ToArray();
        Table table = WithSetting(new Table("distributions", rows.Length), sweep, row => rows[row].Setting)
            .Text("measure", row => rows[row].Name)
            .Number("from", row => rows[row].Point.From)
            .Number("to", row => rows[row].Point.To)
            .Number("value", row => rows[row].Point.Value?.Median);
        return sweep.IsOfModel
            ? WithBands(table, row => rows[row].Point.Value, row => rows[row].Point.Expected)
            : table;
    }

    private static Table Bands(Sweep sweep)
    {
        var rows = (
            from result in sweep.Results
            from statistic in CellStatistics.Pooled
            select (Result: result, statistic.Name, Band: result.Statistic(statistic.Name))
        ).ToArray();
        Table table = WithSetting(new Table("bands", rows.Length), sweep, row => rows[row].Result.Setting)
            .Text("statistic", row => rows[row].Name)
            .Number("value", row => rows[row].Band?.Median);
        return WithBands(table, row => rows[row].Band, row => rows[row].Result.Expected(rows[row].Name));
    }

    private static Table WithBands(Table table, Func<int, Band?> band, Func<int, double?> expected) =>
        table
            .Number("low50", row => band(row)?.Low50)
            .Number("high50", row => band(row)?.High50)
            .Number("low95", row => band(row)?.Low95)
            .Number("high95", row => band(row)?.High95)
            .Whole("realisations", row => band(row)?.Count ?? 0)
            .Number("expected", expected);

    private static IEnumerable<CellRow> CellRows(Sweep sweep) =>
        sweep.Results.SelectMany(result => result.Cells.Select((cell, i) => new CellRow(result.Setting, i + 1, cell)));

    private static Table Keyed(string name, Sweep sweep, CellRow[] rows)
    {
        Table table = WithSetting(new Table(name, rows.Length), sweep, row => rows[row].Setting);
        return sweep.IsOfModel ? table.Whole("realisation", row => rows[row].Realisation) : table;
    }

    private static Table WithSetting(Table table, Sweep sweep, Func<int, SweepSetting> setting)
    {
        foreach (var (column, (name, example)) in sweep.Results[0].Setting.Parameters().Index())
        {
            object Value(int row) => setting(row).Parameters()[column].Value;
            table = example switch
            {
                int => table.Whole(name, row => (int)Value(row)),
                double => table.Number(name, row => (double)Value(row)),
                _ => table.Text(name, row => (string)Value(row)),
            };
        }

        return table;
    }

    private readonly record struct CellRow(SweepSetting Setting, int Realisation, CellResult Cell);
}
