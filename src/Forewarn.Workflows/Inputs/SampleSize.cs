namespace Forewarn.Workflows;

/// <summary>How many index cases are simulated for each pair of snapshots.</summary>
internal static class SampleSize
{
    private const int LargeNetworkLinks = 100_000;
    private const int SmallSample = 512;

    public static ForecastOptions CheckAndRecord(WorkflowRun run, ForecastOptions options, int? requested)
    {
        options = options with { Sample = requested ?? options.Sample };
        options.Check();
        run.Record(Setting.Sample, options.Sample == int.MaxValue ? "all" : options.Sample);
        return options;
    }

    /// <summary>
    /// Lowers the default where every index case costs many runs on a large network. Outbreaks there are large and
    /// much alike, so a quarter as many place the potentials about as well.
    /// </summary>
    public static ForecastOptions FitTo(History history, WorkflowRun run, ForecastOptions options, int? requested)
    {
        bool isCostly = options.Outbreak.IsStochastic && history.Snapshots[0].LinkCount > LargeNetworkLinks;
        if (requested is not null || !isCostly)
        {
            return options;
        }

        run.Record(Setting.Sample, SmallSample);
        run.Tell(
            $"Chose {Setting.Sample} {SmallSample}: spread is stochastic, "
                + $"and a snapshot has over {Words.Whole(LargeNetworkLinks)} links."
        );
        return options with { Sample = SmallSample };
    }
}
