namespace Forewarn;

/// <summary>Runs the outbreak engine on the latest snapshot, and collects a <see cref="Simulation"/>.</summary>
internal sealed class Simulator(History history, OutbreakOptions options, Work work)
{
    private const int MostCurves = 20;

    private readonly Snapshot snapshot = history.Latest;

    public Simulation From(IEnumerable<string> ids)
    {
        options.Check();
        int[] indexCases = history.RequireIndexCases(ids);
        var spreader = new Spreader(snapshot, options);
        IOutbreakSearch search = spreader.Run(indexCases);
        InfectedNode[] infected =
        [
            .. search
                .Infected.ToArray()
                .Order()
                .OrderBy(search.Step)
                .Select(node => new InfectedNode(node, history.Nodes[node], search.Step(node), search.Frequency(node))),
        ];
        double[] incidence = search.Incidence();
        double[] sizes =
            indexCases.Length == 1 ? [incidence.Sum()] : OutbreakSizes.Measure(snapshot, indexCases, options, work);
        return new Simulation(history, options, indexCases, sizes)
        {
            Infected = infected,
            Incidence = incidence,
            Curves = Curves(spreader, indexCases),
            Warnings = [.. history.Unused.Warnings, .. indexCases.Where(node => !CanSpread(node)).Select(CannotSpread)],
        };
    }

    public Simulation FromAll()
    {
        options.Check();
        int[] active = [.. Enumerable.Range(0, history.Nodes.Count).Where(node => snapshot.Roles[node] != 0)];
        int[] spreaders = Array.FindAll(active, CanSpread);
        double[] measured = OutbreakSizes.Measure(snapshot, spreaders, options, work);
        double[] sizes = new double[active.Length];
        int next = 0;
        for (int i = 0; i < active.Length; i++)
        {
            if (CanSpread(active[i]))
            {
                sizes[i] = measured[next];
                next++;
            }
        }

        return new Simulation(history, options, active, sizes)
        {
            Curves = Curves(new Spreader(snapshot, options), spreaders),
            Warnings = history.Unused.Warnings,
        };
    }

    private bool CanSpread(int node) => snapshot.Outgoing.Degree(node) > 0;

    private string CannotSpread(int node) =>
        $"The index case '{history.Nodes[node]}' has no outgoing link in the latest snapshot ({snapshot.Start} "
        + $"to {snapshot.End}), so it infects nobody there. That does not mean that nobody is at risk: "
        + $"try a longer {Setting.Window}, or assess.";

    private IncidenceCurve[] Curves(Spreader spreader, int[] indexCases)
    {
        int[] drawn = IndexCaseSample.Draw(indexCases, history.Nodes, MostCurves, options.RandomSeed);
        var curves = new IncidenceCurve[drawn.Length];
        work.For("Following outbreaks", drawn.Length, _ =>
        {
            IOutbreakSearch search = spreader.NewSearch();
            return i =>
            {
                search.Run([drawn[i]]);
                curves[i] = new IncidenceCurve(history.Nodes[drawn[i]], search.Incidence());
            };
        });
        return curves;
    }
}
