using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="SimulateRequest"/>.</summary>
internal static class SimulateWorkflow
{
    private const int Shown = 10;

    public static void Run(WorkflowRun run, SimulateRequest request)
    {
        request.Snapshots.CheckAndRecord(run);
        OutbreakOptions options = request.Spread.CheckAndRecord(run);
        IndexCaseChoice.CheckAndRecord(run, request.IndexCases, request.All);

        var input = new ContactInput(run, request.Contacts, request.Snapshots.Window);
        History history = input.Cut(run, request.Snapshots);
        input.RequireIndexCases(request.IndexCases);
        Simulation simulation = request.All
            ? Simulation.RunAll(history, options, run.Progress, run.Cancellation)
            : Simulation.Run(history, request.IndexCases, options, run.Progress, run.Cancellation);

        run.Page = notes => SimulationPage.Build(simulation, notes);
        run.Warn(simulation.Warnings);
        string rule = options.IsStochastic
            ? Invariant($" at transmission {options.Transmission}, as means of {Words.Count(options.Runs, "run")}")
            : "";
        run.Say(
            $"Outbreaks of {Words.Count(options.Steps, "step")} on the snapshot from {history.Latest.Start} up "
                + $"to {history.Latest.End}{rule}."
        );
        if (!simulation.IsOfAll)
        {
            AddJointOutbreak(run, simulation);
        }

        AddSizes(run, simulation);
    }

    private static string Amount(double nodes) => Invariant($"{nodes:#,0.##}");

    private static void AddJointOutbreak(WorkflowRun run, Simulation simulation)
    {
        IReadOnlyList<InfectedNode> infected = simulation.Infected;
        IReadOnlyList<double> incidence = simulation.Incidence;
        run.Summary["index_cases"] = Json.Array(simulation.IndexCases, id => id);
        run.Summary["infected"] = incidence.Sum();
        run.Summary["incidence"] = Json.Array(incidence, count => count);
        string together = simulation.IndexCases.Count > 1 ? " together" : "";
        string indexCases = string.Join(", ", simulation.IndexCases);
        string nodes = Words.Whole(simulation.History.Latest.NodeCount);
        run.Say($"Infected from {indexCases}{together}: {Amount(incidence.Sum())} of the snapshot's {nodes} nodes.");
        run.Say($"New infections by step: {string.Join("; ", incidence.Select(Amount))}.");
        run.Write(
            new Table("infected", infected.Count)
                .Text("node", row => infected[row].Id)
                .Whole("steps", row => infected[row].Steps)
                .Number("frequency", row => infected[row].Frequency)
                .WithAttributes(run.Attributes, row => infected[row].Node)
        );
        run.Write(
            new Table("incidence", incidence.Count)
                .Whole("step", row => row + 1)
                .Number("incidence", row => incidence[row])
                .Number("cumulative", row => incidence.Take(row + 1).Sum())
        );
    }

    private static void AddSizes(WorkflowRun run, Simulation simulation)
    {
        SizeDistribution sizes = simulation.Distribution;
        run.Summary["sizes"] = Json.Sizes(sizes);
        if (sizes.Count > 1)
        {
            run.Say(
                $"Each of {Words.Whole(sizes.Count)} index cases alone infects a median of "
                    + $"{Amount(sizes.Median)} and a mean of {Amount(sizes.Mean)}. The largest outbreaks:"
            );
            run.Show([
                ["index case", "infected"],
                .. Enumerable
                    .Range(0, sizes.Count)
                    .OrderByDescending(row => simulation.Sizes[row])
                    .Take(Shown)
                    .Select(row => new[] { simulation.IndexCases[row], Amount(simulation.Sizes[row]) }),
            ]);
        }

        run.Write(
            new Table("sizes", sizes.Count)
                .Text("index_case", row => simulation.IndexCases[row])
                .Number("infected", row => simulation.Sizes[row])
                .WithAttributes(run.Attributes, row => simulation.IndexNodes[row])
        );
    }
}
