using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The options that a forecast is fitted with.</summary>
internal static class MethodArguments
{
    private const int LargeNetwork = 100_000;
    private const int SmallSample = 512;

    public static readonly Option<string?> Threshold = OptionText.Declare("--threshold", "E", "A node is loyal when its loyalty is above this", "0.1");
    public static readonly Option<string?> LoyaltyOn = OptionText.Declare("--loyalty-on", "in|out", "Measure loyalty and degree on incoming or outgoing links", "in");
    public static readonly Option<string?> Focus = OptionText.Declare("--focus", "all|source|target|FILE", "The nodes that are ranked, counted and fitted", "all");
    public static readonly Option<string?> Sample = OptionText.Declare("--sample", "N|all", "Most index cases simulated for each pair of snapshots", "2048");

    public static Option[] All => [Threshold, LoyaltyOn, Focus, Sample];

    /// <summary>Everything but the focus, which <see cref="ContactInput.ReadFocus"/> gives. Options that the command lacks keep their defaults.</summary>
    public static ForecastOptions Bind(ParseResult parsed)
    {
        var defaults = new ForecastOptions();
        var options = new ForecastOptions
        {
            Outbreak = OutbreakArguments.Bind(parsed),
            Threshold = parsed.Number(Threshold) ?? defaults.Threshold,
            LoyaltyOn = parsed.OneOf(LoyaltyOn, "in", "out") == "in" ? LinkDirection.In : LinkDirection.Out,
            Sample = parsed.GetValue(Sample) is "all" ? int.MaxValue : parsed.Whole(Sample) ?? defaults.Sample,
        };
        options.Check();
        return options;
    }

    /// <summary>
    /// Lowers the default sample where every index case costs many runs on a large network. Outbreaks
    /// there are large and much alike, so a quarter as many place the potentials about as well.
    /// </summary>
    public static ForecastOptions FitSample(CommandRun run, ForecastOptions options, History history)
    {
        if (run.Parsed.GetResult(Sample) is { Implicit: false } || !options.Outbreak.IsStochastic || history.Snapshots[0].LinkCount <= LargeNetwork)
        {
            return options;
        }

        run.Options["sample"] = SmallSample;
        run.Account.Add(Invariant($"Chose --sample {SmallSample}: spread is stochastic, and a snapshot has over {LargeNetwork:N0} links."));
        return options with { Sample = SmallSample };
    }
}
