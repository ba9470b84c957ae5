using System.Text;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Writes a run's report.html, and each of its figures with its numbers.</summary>
internal static class ReportFiles
{
    /// <summary>Compiles the drawing code in the background while the input is read.</summary>
    public static void WarmUp() => new Thread(Report.WarmUp) { IsBackground = true }.Start();

    public static void Write(
        Report report,
        OutputFolder folder,
        Action<Table> writeTable,
        CancellationToken cancellation
    )
    {
        folder.Write("report.html", stream => stream.Write(Encoding.UTF8.GetBytes(report.Html)));
        foreach (Figure figure in report.Figures)
        {
            cancellation.ThrowIfCancellationRequested();
            folder.Write($"figures/{figure.Name}.svg", stream => stream.Write(Encoding.UTF8.GetBytes(figure.Svg)));
            writeTable(TableOf(figure));
        }
    }

    private static Table TableOf(Figure figure)
    {
        var (columns, rows) = figure.Numbers;
        var table = new Table($"figures/{figure.Name}", rows.Count);
        foreach (int i in Enumerable.Range(0, columns.Length))
        {
            switch (rows.Find(row => row[i] is not null)?[i])
            {
                case string:
                    table.Text(columns[i], row => (string?)rows[row][i]);
                    break;
                case Moment:
                    table.Time(columns[i], row => (Moment?)rows[row][i]);
                    break;
                default:
                    table.Number(columns[i], row => (double?)rows[row][i]);
                    break;
            }
        }

        return table;
    }
}
