namespace Forewarn.Reports;

/// <summary>One contact chain against time.</summary>
internal sealed class ChainFigures(
    IReadOnlyList<TracedNode> chain,
    LinkDirection direction,
    string indexCase,
    Moment from,
    Moment to
)
{
    private const int MostRows = 24;

    private static readonly SeriesStyle Indirect = SeriesStyle.Recorded with
    {
        Colour = SeriesStyle.Disloyal.Colour,
        Marker = OxyPlot.MarkerType.Circle,
        Size = 3.6,
    };

    private readonly bool forwards = direction == LinkDirection.Out;
    private readonly Scale time = Scale.Time("time", from.IsDate ? "Date" : "Time", from.IsDate);

    private string WhyEmpty =>
        $"No recorded contact leads {(forwards ? "from" : "to")} {indexCase} in this period. Contacts that were never recorded cannot be traced.";

    public Figure Timeline(string name)
    {
        List<TracedNode> shown = ChainOutline.Nearest(chain, MostRows);
        string[] names = [indexCase, .. shown.Select(node => node.Id)];
        var chart = new Chart(
            name,
            forwards
                ? $"Forwards: who {indexCase} could have infected"
                : $"Backwards: who could have infected {indexCase}",
            time,
            new("node", "") { Names = names }
        )
        {
            Height = Math.Max(130, 60 + (19 * names.Length)),
        };

        // The axis hugs the contacts, since the period may be years longer than the chain.
        double first = shown.Count > 0 ? shown.Min(node => node.Time.Value) : 0,
            last = shown.Count > 0 ? shown.Max(node => node.Time.Value) : 0;
        (first, last) = last > first ? (first, last) : (Math.Min(first, from.Value), Math.Max(last, to.Value));
        chart.Guide(SeriesStyle.IndexCase, 2, new(first, 0), new(last, 0));
        foreach (var (i, node) in shown.Index())
        {
            chart.Guide(
                new(SeriesStyle.Recorded.Tint(0.22)),
                5,
                new(node.Time.Value, i + 1),
                new(forwards ? last : first, i + 1)
            );
        }

        foreach (var (i, node) in shown.Index())
        {
            int via =
                node.Via == node.IndexCase ? 0
                : shown.FindIndex(other => other.Node == node.ViaNode) is >= 0 and int row ? row + 1
                : i + 1;
            chart.Guide(
                via == 0 ? SeriesStyle.Faint : new(SeriesStyle.Muted),
                1,
                new(node.Time.Value, via),
                new(node.Time.Value, i + 1)
            );
        }

        IEnumerable<Mark> Marks(bool direct) =>
            shown
                .Index()
                .Where(row => (row.Item.Via == row.Item.IndexCase) == direct)
                .Select(row => new Mark(row.Item.Time.Value, row.Index + 1));
        return chart
            .Dots("With the index case", SeriesStyle.Recorded, Marks(direct: true))
            .Dots("Through another node", Indirect, Marks(direct: false))
            .Draw(
                (
                    forwards
                        ? "Each mark is the first contact that could have brought infection to the node. The thin line leads up to the node that it came from."
                        : "Each mark is the last contact by which the node could have passed infection on. The thin line leads up to the node that it went to."
                )
                    + (
                        shown.Count < chain.Count
                            ? $" These are the nearest {shown.Count} of {Words.Count(chain.Count, "node")}; a mark without a line is joined through one that is not shown."
                            : ""
                    ),
                WhyEmpty
            );
    }

    /// <summary>Null when the chain is empty, which its time line already says.</summary>
    public Figure? Growth(string name) =>
        chain.Count == 0
            ? null
            : new Chart(
                name,
                forwards ? "Nodes exposed by each time" : "Possible sources since each time",
                time,
                Scale.Count("nodes", "Nodes in the chain")
            )
                .Line(" chain", SeriesStyle.Recorded, ChainOutline.Growth(chain))
                .Draw(
                    forwards
                        ? "The whole chain. A jump is where it reaches a busy node, such as a market."
                        : "The whole chain. The earlier that infection may have arrived, the more sources there are to check."
                );
}
