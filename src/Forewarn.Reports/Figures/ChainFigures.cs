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
        $"No recorded contact leads {(forwards ? "from" : "to")} {indexCase} in this period. "
        + "Contacts that were never recorded cannot be traced.";

    public Figure Timeline(string name)
    {
        List<TracedNode> shown = ChainOutline.Nearest(chain, MostRows);
        string[] names = [indexCase, .. shown.Select(node => node.Id)];
        string title = forwards
            ? $"Forwards: who {indexCase} could have infected"
            : $"Backwards: who could have infected {indexCase}";
        var chart = new Chart(name, title, time, new("node", "") { Names = names })
        {
            Height = Math.Max(130, 60 + (19 * names.Length)),
        };
        AddGuides(chart, shown);

        IEnumerable<Mark> Marks(bool direct) =>
            shown
                .Index()
                .Where(row => IsDirect(row.Item) == direct)
                .Select(row => new Mark(row.Item.Time.Value, row.Index + 1));
        return chart
            .Dots("With the index case", SeriesStyle.Recorded, Marks(direct: true))
            .Dots("Through another node", Indirect, Marks(direct: false))
            .Draw(TimelineCaption(shown.Count), WhyEmpty);
    }

    /// <summary>Null when the chain is empty, which its time line already says.</summary>
    public Figure? Growth(string name)
    {
        if (chain.Count == 0)
        {
            return null;
        }

        string title = forwards ? "Nodes exposed by each time" : "Possible sources since each time";
        string reading = forwards
            ? "A jump is where it reaches a busy node, such as a market."
            : "The earlier that infection may have arrived, the more sources there are to check.";
        return new Chart(name, title, time, Scale.Count("nodes", "Nodes in the chain"))
            .Line(" chain", SeriesStyle.Recorded, ChainOutline.Growth(chain))
            .Draw($"The whole chain. {reading}");
    }

    private static bool IsDirect(TracedNode node) => node.Via == node.IndexCase;

    /// <summary>The row of the node that leads to this one, or its own when that is not shown.</summary>
    private static int RowBefore(List<TracedNode> shown, int position)
    {
        if (IsDirect(shown[position]))
        {
            return 0;
        }

        int via = shown.FindIndex(other => other.Node == shown[position].ViaNode);
        return 1 + (via >= 0 ? via : position);
    }

    private void AddGuides(Chart chart, List<TracedNode> shown)
    {
        // The axis hugs the contacts, since the period may be years longer than the chain.
        double first = shown.Select(node => node.Time.Value).DefaultIfEmpty().Min();
        double last = shown.Select(node => node.Time.Value).DefaultIfEmpty().Max();
        if (last <= first)
        {
            first = Math.Min(first, from.Value);
            last = Math.Max(last, to.Value);
        }

        chart.Guide(SeriesStyle.IndexCase, 2, new(first, 0), new(last, 0));
        var exposed = new SeriesStyle(SeriesStyle.Recorded.Tint(0.22));
        foreach (var (i, node) in shown.Index())
        {
            chart.Guide(exposed, 5, new(node.Time.Value, i + 1), new(forwards ? last : first, i + 1));
        }

        foreach (var (i, node) in shown.Index())
        {
            SeriesStyle link = IsDirect(node) ? SeriesStyle.Faint : new(SeriesStyle.Muted);
            chart.Guide(link, 1, new(node.Time.Value, RowBefore(shown, i)), new(node.Time.Value, i + 1));
        }
    }

    private string TimelineCaption(int shown)
    {
        string marks = forwards
            ? "Each mark is the first contact that could have brought infection to the node."
            : "Each mark is the last contact by which the node could have passed infection on.";
        string lines = $"The thin line leads up to the node that it {(forwards ? "came from" : "went to")}.";
        string cut =
            $"These are the nearest {shown} of {Words.Count(chain.Count, "node")}; "
            + "a mark without a line is joined through one that is not shown.";
        return Wording.Sentences(marks, lines, shown < chain.Count ? cut : null);
    }
}
