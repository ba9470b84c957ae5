namespace Forewarn.Reports;

/// <summary>The routes from the index cases to the top of the list.</summary>
internal sealed class RouteFigure(Assessment assessment, NodeAttributes attributes)
{
    private const string Name = "routes";
    private const int Targets = 12;
    private const double WidestLabel = 150;
    private const double WidestNote = 110;

    private readonly History history = assessment.History;
    private readonly RankedNode[] top = [.. assessment.Ranking.Take(Targets)];
    private readonly List<RouteBranch> roots = [];

    public static Figure Draw(Assessment assessment, NodeAttributes attributes) =>
        new RouteFigure(assessment, attributes).Draw();

    private Figure Draw()
    {
        int steps = assessment.Options.Outbreak.Steps;
        string title = $"From the index case to the first {(top.Length > 1 ? top.Length : "node")} on the list";
        int[] targets = Array.ConvertAll(top, node => node.Node);
        RouteStop[]?[] routes = LikelyRoutes.Find(history, assessment.IndexNodes, targets, steps);
        string[] unreached = [.. top.Where((_, i) => routes[i] is null).Select(node => node.Id)];
        string withoutRoute =
            unreached.Length == 0
                ? ""
                : $"No route of up to {Words.Count(steps, "link")} in past records leads to "
                    + $"{Wording.Names(unreached)}: the risk there rests on links that may yet form.";
        if (unreached.Length == top.Length)
        {
            return Figure.Absent(Name, title, withoutRoute);
        }

        var numbers = new FigureNumbers(["listed_node", "step", "source", "target", "last_snapshot"], []);
        foreach (RouteStop[] route in routes.OfType<RouteStop[]>())
        {
            AddToTree(route);
            AddToNumbers(route, numbers);
        }

        const string Older =
            "Where those give no route, earlier records are used too: dashed links were last seen before then.";
        string caption = Wording.Sentences(
            "Read from left to right.",
            "Each is a shortest route along past links; others exist, and none is a recorded infection.",
            $"Solid links were used from {Wording.Period(history.Latest)}.",
            roots.SelectMany(root => root.All).Any(branch => branch.IsOlder) ? Older : null,
            withoutRoute
        );
        return new Figure(Name, title, caption, RouteTree.Svg(title, roots), numbers) { IsWide = true };
    }

    private void AddToNumbers(RouteStop[] route, FigureNumbers numbers)
    {
        string listed = history.Nodes[route[^1].Node];
        for (int step = 1; step < route.Length; step++)
        {
            string source = history.Nodes[route[step - 1].Node];
            string target = history.Nodes[route[step].Node];
            numbers.Rows.Add([listed, (double)step, source, target, route[step].Snapshot + 1.0]);
        }
    }

    private void AddToTree(RouteStop[] route)
    {
        List<RouteBranch> siblings = roots;
        foreach (var (step, stop) in route.Index())
        {
            RouteBranch? branch = siblings.Find(sibling => sibling.Stop == stop);
            if (branch is null)
            {
                branch = NewBranch(stop, step);
                siblings.Add(branch);
            }

            siblings = branch.Next;
        }
    }

    private RouteBranch NewBranch(RouteStop stop, int step)
    {
        RankedNode? listed = Array.Find(top, candidate => candidate.Node == stop.Node);
        string note = listed switch
        {
            _ when step == 0 => "index case",
            null => attributes.Types?[stop.Node] ?? "on the way",
            _ when assessment.Method.GivesProbabilities => $"rank {listed.Rank}, {Wording.Chance(listed.Risk)}",
            _ => $"rank {listed.Rank}",
        };
        string label = LabelText.Fit(history.Nodes[stop.Node], WidestLabel);
        return new(stop, step, label, LabelText.Fit(note, WidestNote, RouteTree.NoteSize))
        {
            IsListed = listed is not null,
            IsOlder = step > 0 && stop.Snapshot < history.Snapshots.Count - 1,
        };
    }
}
