using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The parameters of the memory-driven model.</summary>
internal static class ModelArguments
{
    public static readonly Option<string?> Size = OptionText.Declare(
        "--size",
        "N",
        "Number of nodes in the model",
        "10000"
    );
    public static readonly Option<string?> Memory = OptionText.Declare(
        "--memory",
        "P",
        "Chance that a node keeps each in-neighbour",
        "0.7"
    );
    public static readonly Option<string?> Activation = OptionText.Declare(
        "--activation",
        "P",
        "Chance that an inactive node becomes active",
        "0.7"
    );
    public static readonly Option<string?> Deactivation = OptionText.Declare(
        "--deactivation",
        "P",
        "Chance that an active node becomes inactive",
        "0.2"
    );
    public static readonly Option<string?> InExponent = OptionText.Declare(
        "--in-exponent",
        "X",
        "Exponent of the power law of new in-stubs",
        "2.25"
    );
    public static readonly Option<string?> OutExponent = OptionText.Declare(
        "--out-exponent",
        "X",
        "Exponent of the power law of out-stubs",
        "2.75"
    );
    public static readonly Option<string?> BurnIn = OptionText.Declare(
        "--burn-in",
        "N",
        "Steps discarded before the first snapshot",
        "20"
    );
    public static readonly Option<bool> IsolateInactive = OptionText.Flag(
        "--isolate-inactive",
        "Inactive nodes lose their outgoing links too"
    );

    public static Option[] All =>
        [Size, Memory, Activation, Deactivation, InExponent, OutExponent, BurnIn, IsolateInactive];

    /// <summary>Everything but the number of snapshots.</summary>
    public static MemoryModel Bind(ParseResult parsed) =>
        new()
        {
            Size = parsed.Whole(Size)!.Value,
            Memory = parsed.Number(Memory)!.Value,
            Activation = parsed.Number(Activation)!.Value,
            Deactivation = parsed.Number(Deactivation)!.Value,
            InExponent = parsed.Number(InExponent)!.Value,
            OutExponent = parsed.Number(OutExponent)!.Value,
            BurnIn = parsed.Whole(BurnIn)!.Value,
            IsolateInactive = parsed.GetValue(IsolateInactive),
        };
}
