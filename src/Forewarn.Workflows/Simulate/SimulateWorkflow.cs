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

        History history = new ContactInput(run, request.Contacts, request.Snapshots.Window).Cut(request.Snapshots);
        Simulation simulation = request.All
            ? Simulation.RunAll(history, options, run.Progress, run.Cancellation)
            : Simulation.Run(history, request.IndexCases, options, run.Progress, run.Cancellation);

        run.Page = notes => SimulationPage.Build(simulation, notes);
        run.Warn(simulation.Warnings);
        string rule = options.IsStochastic
            ? Invariant($" at transmission {options.Transmission}, as means of {Words.Count(options.Runs, "run")}")
            : "";
        run.Say(
            $"Outbreaks of {Words.Count(options.Steps, "step")} on the snapshot from {history.Latest.Start} up to {history.Latest.End}{rule}."
        );
        if (!simulation.IsOfAll)
        {
            AddJointOutbreak(run, simulation);
        }

        AddSizes(run, simulation);
    }

    private static void AddJointOutbreak(WorkflowRun run, Simulation simulation)
    {
        IReadOnlyList<InfectedNode> infected = simulation.Infected;
        IReadOnlyList<double> incidence = simulation.Incidence;
        run.Summary["index_cases"] = Json.Array(simulation.IndexCases, id => id);
        run.Summary["infected"] = incidence.Sum();
        run.Summary["incidence"] = Json.Array(incidence, count => count);
        string together = simulation.IndexCases.Count > 1 ? " together" : "";
        run.Say(
            Invariant(
                $"Infected from {string.Join(", ", simulation.IndexCases)}{together}: {incidence.Sum():#,0.##} of the snapshot's {simulation.History.Latest.NodeCount:N0} nodes."
            )
        );
        run.Say(
            $"New infections by step: {string.Join("; ", incidence.Select(count => Invariant($"{count:#,0.##}")))}."
        );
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
                Invariant(
                    $"Each of {sizes.Count:N0} index cases alone infects a median of {sizes.Median:#,0.##} and a mean of {sizes.Mean:#,0.##}. The largest outbreaks:"
                )
            );
            run.Show([
                ["index case", "infected"],
                .. Enumerable
                    .Range(0, sizes.Count)
                    .OrderByDescending(row => simulation.Sizes[row])
                    .Take(Shown)
                    .Select(row => new[] { simulation.IndexCases[row], Invariant($"{simulation.Sizes[row]:#,0.##}") }),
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
