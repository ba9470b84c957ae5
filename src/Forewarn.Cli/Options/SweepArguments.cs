using System.CommandLine;
using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>The options of <c>sweep</c>. Lists have the names and defaults of their single-valued twins.</summary>
internal static class SweepArguments
{
    public static readonly Option<string?> Shard = OptionText.Declare(
        "--shard",
        "I/N",
        "Compute only part I of N, counted from 1; 'forewarn merge' joins the parts"
    );
    public static readonly Option<string?> Realisations = OptionText.Declare(
        "--realisations",
        "N",
        "Realisations of each model",
        "50"
    );

    private static readonly Option<string[]> Window = ListOf(SnapshotArguments.Window);
    private static readonly Option<string[]> Threshold = ListOf(MethodArguments.Threshold);
    private static readonly Option<string[]> Steps = ListOf(OutbreakArguments.Steps);
    private static readonly Option<string[]> Transmission = ListOf(OutbreakArguments.Transmission);
    private static readonly Option<string[]> HighRisks = ListOf(MethodArguments.HighRisk);
    private static readonly Option<string[]> Size = ListOf(ModelArguments.Size);
    private static readonly Option<string[]> Memory = ListOf(ModelArguments.Memory, "0.3,0.7");
    private static readonly Option<string[]> Activation = ListOf(ModelArguments.Activation);
    private static readonly Option<string[]> Deactivation = ListOf(ModelArguments.Deactivation);
    private static readonly Option<string[]> InExponent = ListOf(ModelArguments.InExponent);
    private static readonly Option<string[]> OutExponent = ListOf(ModelArguments.OutExponent);

    static SweepArguments() => Realisations.Aliases.Add("--realizations");

    public static Option[] Shared =>
        [
            Threshold,
            Steps,
            Transmission,
            HighRisks,
            OutbreakArguments.Runs,
            MethodArguments.LoyaltyOn,
            MethodArguments.Sample,
            SnapshotArguments.Snapshots,
            Shard,
        ];

    public static Option[] ForContacts =>
        [
            Window,
            .. SnapshotArguments.All.Except([SnapshotArguments.Window, SnapshotArguments.Snapshots]),
            MethodArguments.Focus,
            .. ReadingArguments.All,
        ];

    public static Option[] ForModel =>
        [
            Realisations,
            Memory,
            Size,
            Activation,
            Deactivation,
            InExponent,
            OutExponent,
            ModelArguments.BurnIn,
            ModelArguments.IsolateInactive,
        ];

    /// <summary>What sweeps of contacts and of models share.</summary>
    public static SweepRequest Bind(ParseResult parsed) =>
        new()
        {
            Spread = OutbreakArguments.Bind(parsed),
            Loyalty = MethodArguments.Bind(parsed),
            Sample = MethodArguments.BindSample(parsed),
            Shard = parsed.GetValue(Shard),
            Thresholds = Numbers(parsed, Threshold),
            Steps = Wholes(parsed, Steps),
            Transmissions = Numbers(parsed, Transmission),
            HighRisks = [.. Items(parsed, HighRisks).Select(HighRisk.Parse)],
        };

    public static Window[] Windows(ParseResult parsed) => [.. Items(parsed, Window).Select(Forewarn.Window.Parse)];

    public static IEnumerable<MemoryModel> Models(ParseResult parsed)
    {
        var shared = new MemoryModel
        {
            BurnIn = parsed.Whole(ModelArguments.BurnIn)!.Value,
            IsolateInactive = parsed.GetValue(ModelArguments.IsolateInactive),
        };
        shared = shared with { Snapshots = parsed.Whole(SnapshotArguments.Snapshots) ?? shared.Snapshots };
        return from size in Wholes(parsed, Size)
            from memory in Numbers(parsed, Memory)
            from activation in Numbers(parsed, Activation)
            from deactivation in Numbers(parsed, Deactivation)
            from inExponent in Numbers(parsed, InExponent)
            from outExponent in Numbers(parsed, OutExponent)
            select shared with
            {
                Size = size,
                Memory = memory,
                Activation = activation,
                Deactivation = deactivation,
                InExponent = inExponent,
                OutExponent = outExponent,
            };
    }

    private static Option<string[]> ListOf(Option<string?> single, string? byDefault = null)
    {
        var list = new Option<string[]>(single.Name)
        {
            Description = single.Description,
            HelpName = $"{single.HelpName},...",
        };
        string? inherited = single.HasDefaultValue ? (string?)single.GetDefaultValue() : null;
        if ((byDefault ?? inherited) is string value)
        {
            list.DefaultValueFactory = _ => [value];
        }

        return list;
    }

    private static IEnumerable<string> Items(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));

    private static double[] Numbers(ParseResult parsed, Option<string[]> option) =>
        [.. Items(parsed, option).Select(item => OptionText.Number(option.Name, item)).Distinct()];

    private static int[] Wholes(ParseResult parsed, Option<string[]> option) =>
        [.. Items(parsed, option).Select(item => OptionText.Whole(option.Name, item)).Distinct()];
}
