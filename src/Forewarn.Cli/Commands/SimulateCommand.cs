using System.CommandLine;
using Forewarn.Files;

namespace Forewarn.Cli;

/// <summary><c>forewarn simulate</c>: outbreaks on the latest snapshot.</summary>
internal static class SimulateCommand
{
    private const int Shown = 10;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Spread outbreaks on the latest snapshot") { ReadingArguments.Contacts() };
        command.AddOptions([.. IndexCaseChoice.All, .. ReadingArguments.All, .. SnapshotArguments.All, .. OutbreakArguments.All]);
        return CommandRun.Attach(command, terminal, Run);
    }

    private static void Run(CommandRun run)
    {
        SnapshotOptions cut = SnapshotArguments.Bind(run.Parsed);
        OutbreakOptions options = OutbreakArguments.Bind(run.Parsed);
        string[]? named = IndexCaseChoice.Bind(run.Parsed);

        var input = new ContactInput(run);
        History history = input.Cut(cut);
        Simulation simulation = named is null
            ? Simulation.RunAll(history, options, run.Progress, run.Cancellation)
            : Simulation.Run(history, named, options, run.Progress, run.Cancellation);

        run.Results.Add(simulation);
        run.Warn(simulation.Warnings);
        string rule = options.IsStochastic ? Invariant($" at transmission {options.Transmission}, as means of {Words.Count(options.Runs, "run")}") : "";
        run.Say($"Outbreaks of {Words.Count(options.Steps, "step")} on the snapshot from {history.Latest.Start} up to {history.Latest.End}{rule}.");
        if (!simulation.IsOfAll)
        {
            AddJointOutbreak(run, input, simulation);
        }

        AddSizes(run, input, simulation);
    }

    private static void AddJointOutbreak(CommandRun run, ContactInput input, Simulation simulation)
    {
        IReadOnlyList<InfectedNode> infected = simulation.Infected;
        IReadOnlyList<double> incidence = simulation.Incidence;
        run.Summary["index_cases"] = Json.Array(simulation.IndexCases, id => id);
        run.Summary["infected"] = incidence.Sum();
        run.Summary["incidence"] = Json.Array(incidence, count => count);
        string together = simulation.IndexCases.Count > 1 ? " together" : "";
        run.Say(Invariant($"Infected from {string.Join(", ", simulation.IndexCases)}{together}: {incidence.Sum():#,0.##} of the snapshot's {simulation.History.Latest.NodeCount:N0} nodes."));
        run.Say($"New infections by step: {string.Join("; ", incidence.Select(count => Invariant($"{count:#,0.##}")))}.");
        run.Write(input.JoinAttributes(
            new Table("infected", infected.Count)
                .Text("node", row => infected[row].Id)
                .Whole("steps", row => infected[row].Steps)
                .Number("frequency", row => infected[row].Frequency),
            row => infected[row].Node));
        run.Write(new Table("incidence", incidence.Count)
            .Whole("step", row => row + 1)
            .Number("incidence", row => incidence[row])
            .Number("cumulative", row => incidence.Take(row + 1).Sum()));
    }

    private static void AddSizes(CommandRun run, ContactInput input, Simulation simulation)
    {
        SizeDistribution sizes = simulation.Distribution;
        run.Summary["sizes"] = SizesJson.Of(sizes);
        if (sizes.Count > 1)
        {
            run.Say(Invariant($"Each of {sizes.Count:N0} index cases alone infects a median of {sizes.Median:#,0.##} and a mean of {sizes.Mean:#,0.##}. The largest outbreaks:"));
            run.Say(Terminal.Align([
                ["index case", "infected"],
                .. Enumerable.Range(0, sizes.Count).OrderByDescending(row => simulation.Sizes[row]).Take(Shown)
                    .Select(row => new[] { simulation.IndexCases[row], Invariant($"{simulation.Sizes[row]:#,0.##}") })]));
        }

        run.Write(input.JoinAttributes(
            new Table("sizes", sizes.Count).Text("index_case", row => simulation.IndexCases[row]).Number("infected", row => simulation.Sizes[row]),
            row => simulation.IndexNodes[row]));
    }
}
