using OxyPlot;

namespace Forewarn.Reports;

/// <summary>The routes from the index cases to the top of the list, as a tree that grows from left to right.</summary>
internal sealed class RouteFigure
{
    private const string Name = "routes";
    private const int Targets = 12;
    private const double RowHeight = 46,
        BoxHeight = 38,
        Gap = 34,
        Margin = 2,
        Inset = 8,
        NoteSize = 12;

    private readonly Assessment assessment;
    private readonly NodeAttributes attributes;
    private readonly RankedNode[] top;
    private readonly List<Branch> roots = [];
    private readonly List<Branch> branches = [];

    private RouteFigure(Assessment assessment, NodeAttributes attributes) =>
        (this.assessment, this.attributes, top) = (assessment, attributes, [.. assessment.Ranking.Take(Targets)]);

    public static Figure Draw(Assessment assessment, NodeAttributes attributes) =>
        new RouteFigure(assessment, attributes).Draw();

    private Figure Draw()
    {
        History history = assessment.History;
        int steps = assessment.Options.Outbreak.Steps;
        string title = $"From the index case to the first {(top.Length > 1 ? top.Length : "node")} on the list";
        RouteStop[]?[] routes = LikelyRoutes.Find(
            history,
            assessment.IndexNodes,
            Array.ConvertAll(top, node => node.Node),
            steps
        );
        string[] unreached = [.. top.Where((_, i) => routes[i] is null).Select(node => node.Id)];
        string apology =
            unreached.Length == 0
                ? ""
                : $"No route of up to {Words.Count(steps, "link")} in past records leads to {Wording.Names(unreached)}: the risk there rests on links that may yet form.";
        if (unreached.Length == top.Length)
        {
            return Figure.Absent(Name, title, apology);
        }

        var numbers = new FigureNumbers(["listed_node", "step", "source", "target", "last_snapshot"], []);
        foreach (RouteStop[] route in routes.OfType<RouteStop[]>())
        {
            Graft(route);
            for (int step = 1; step < route.Length; step++)
            {
                numbers.Rows.Add([
                    history.Nodes[route[^1].Node],
                    (double)step,
                    history.Nodes[route[step - 1].Node],
                    history.Nodes[route[step].Node],
                    route[step].Snapshot + 1.0,
                ]);
            }
        }

        bool usesOlder = branches.Exists(IsOlder);
        string caption =
            $"Read from left to right. Each is a shortest route along past links; others exist, and none is a recorded infection. Solid links were used from {Wording.Period(history.Latest)}."
            + (
                usesOlder
                    ? " Where those give no route, earlier records are used too: dashed links were last seen before then. "
                    : " "
            )
            + apology;
        return new Figure(Name, title, caption.TrimEnd(), Paint(title, usesOlder), numbers) { IsWide = true };
    }

    private void Graft(RouteStop[] route)
    {
        List<Branch> siblings = roots;
        for (int step = 0; step < route.Length; step++)
        {
            Branch? branch = siblings.Find(sibling => sibling.Stop == route[step]);
            if (branch is null)
            {
                int node = route[step].Node;
                RankedNode? listed = Array.Find(top, candidate => candidate.Node == node);
                string note =
                    step == 0 ? "index case"
                    : listed is null ? attributes.Types?[node] ?? "on the way"
                    : $"rank {listed.Rank}{(assessment.Method.GivesProbabilities ? $", {Wording.Chance(listed.Risk)}" : "")}";
                branch = new(
                    route[step],
                    step,
                    LabelText.Fit(assessment.History.Nodes[node], 150),
                    LabelText.Fit(note, 110, NoteSize),
                    listed is not null
                );
                siblings.Add(branch);
                branches.Add(branch);
            }

            siblings = branch.Next;
        }
    }

    private string Paint(string title, bool usesOlder)
    {
        const double Bold = 1.08;
        double boxWidth =
            branches.Max(branch =>
                Math.Max(Bold * LabelText.Width(branch.Label), LabelText.Width(branch.Note, NoteSize))
            ) + (2 * Inset);
        double width = Math.Max(
            Chart.Width,
            (2 * Margin) + boxWidth + (branches.Max(branch => branch.Step) * (boxWidth + Gap))
        );
        var legend = new Legend(width);
        SeriesStyle recent = new(SeriesStyle.Muted),
            older = recent.Dashed;
        legend.Add("Link in the latest snapshot", recent, Glyph.Line);
        legend.Add(usesOlder ? "Earlier link" : "", older, Glyph.Line);
        double Middle(int row) => legend.Height + 8 + ((row + 0.5) * RowHeight);

        return Canvas.Draw(
            title,
            width,
            legend.Height + 8 + (branches.Count(branch => branch.Next.Count == 0) * RowHeight),
            canvas =>
            {
                int row = 0;
                void Grow(Branch branch)
                {
                    double left = Margin + (branch.Step * (boxWidth + Gap)),
                        middle = Middle(row),
                        above = middle;
                    bool isIndex = branch.Step == 0;
                    canvas.Box(
                        new(left, middle - (BoxHeight / 2), boxWidth, BoxHeight),
                        isIndex ? SeriesStyle.Text
                            : branch.IsListed ? SeriesStyle.Main.Tint(0.13)
                            : OxyColors.White,
                        isIndex ? SeriesStyle.Text
                            : branch.IsListed ? SeriesStyle.Main.Colour
                            : SeriesStyle.Faint.Colour
                    );
                    canvas.Write(
                        left + Inset,
                        middle - 7,
                        branch.Label,
                        isIndex ? OxyColors.White : SeriesStyle.Text,
                        bold: isIndex || branch.IsListed
                    );
                    canvas.Write(
                        left + Inset,
                        middle + 9,
                        branch.Note,
                        isIndex ? OxyColors.White : SeriesStyle.Muted,
                        NoteSize
                    );
                    row += branch.Next.Count == 0 ? 1 : 0;

                    // Older links come last, so that the trunk that siblings share is solid as far as a solid link needs it.
                    foreach (Branch next in branch.Next.OrderBy(IsOlder))
                    {
                        double right = left + boxWidth,
                            trunk = right + (Gap / 3),
                            level = Middle(row);
                        canvas.Stroke(
                            IsOlder(next) ? older : recent,
                            1.3,
                            new(level == middle ? right : trunk, above),
                            new(trunk, level),
                            new(right + Gap - 1, level)
                        );
                        canvas.Stroke(
                            recent,
                            1.3,
                            new(right + Gap - 6, level - 4),
                            new(right + Gap - 1, level),
                            new(right + Gap - 6, level + 4)
                        );
                        above = level;
                        Grow(next);
                    }
                }

                legend.Paint(canvas);
                roots.ForEach(Grow);
            }
        );
    }

    private bool IsOlder(Branch branch) =>
        branch.Step > 0 && branch.Stop.Snapshot < assessment.History.Snapshots.Count - 1;

    private sealed record Branch(RouteStop Stop, int Step, string Label, string Note, bool IsListed)
    {
        public List<Branch> Next { get; } = [];
    }
}
