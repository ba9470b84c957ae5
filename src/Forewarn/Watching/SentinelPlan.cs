namespace Forewarn;

/// <summary>The nodes to watch from now on, what they should catch, and how such a choice has done before.</summary>
internal sealed class SentinelPlan
{
    public SentinelPlan(ContactLog log, bool undirected, SentinelOptions options, Work work)
    {
        Ids = log.Nodes;
        HasDates = log.HasDates;
        var population = new Population(new LinkedContacts(log, work), undirected);
        var all = new PastContacts(population.Contacts, double.PositiveInfinity);
        RequireCandidates(all, options);
        Today = log.MomentOf(all.LastTime);
        double end = StepClock.EndOf(Today);
        if (end - all.FirstTime < 2 * options.Period)
        {
            throw new ForewarnException(
                $"There is too little history: the records run from {log.MomentOf(all.FirstTime)} to {Today}, and must "
                    + $"span four times {Setting.Within}, half to learn from and half for the track record. "
                    + $"Give more records, or a shorter {Setting.Within}."
            );
        }

        Record = new SentinelRecord(population, log.MomentOf(end - options.Period), options, work);

        // The track record speaks for this choice only if both are about the same disease.
        Transmission = options.Transmission ?? -double.ExpM1(-Record.Hazard);
        var choice = new SentinelChoice(population, Today, options with { Transmission = Transmission }, work);
        Nodes = choice.Nodes;
        IsLearned = choice.IsLearned;

        // The outbreaks that they were chosen on would flatter them.
        List<Reached[]> outbreaks = choice.Outbreaks("expectation", work);
        if (outbreaks.Count == 0)
        {
            throw new ForewarnException(
                "No simulated outbreak left its first node, so there is nothing to catch. "
                    + $"Give a higher {Setting.Transmission}, or a longer {Setting.Within}."
            );
        }

        OutbreakCount = outbreaks.Count;
        Expected = Detection.Curve(Nodes, outbreaks, all.NodeCount, options.WithinInDays(HasDates));
    }

    public NodeIds Ids { get; }

    public bool HasDates { get; }

    /// <summary>The time of the last contact.</summary>
    public Moment Today { get; }

    public double Transmission { get; }

    /// <summary>In the order chosen.</summary>
    public int[] Nodes { get; }

    /// <inheritdoc cref="ContactForecast.IsLearned"/>
    public bool IsLearned { get; }

    public int OutbreakCount { get; }

    /// <summary>On forecast contacts, for the first sentinel, the first two, and so on.</summary>
    public Detection[] Expected { get; }

    public SentinelRecord Record { get; }

    private static void RequireCandidates(PastContacts all, SentinelOptions options)
    {
        int count = Enumerable
            .Range(0, all.NodeCount)
            .Count(node => all.HasContact[node] && (options.Candidates?.Contains(node) ?? true));
        if (options.Count > count)
        {
            string among = options.Candidates is null ? "" : $" in {Setting.Candidates}";
            throw new ForewarnException(
                Invariant($"{Setting.Count} {options.Count} asks for more sentinels than there are candidates: ")
                    + $"{Words.Count(count, "node")}{among} with contacts. Ask for fewer."
            );
        }
    }
}
