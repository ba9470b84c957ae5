namespace Forewarn;

/// <summary>What the records up to today say about contacts, on record or not. No test result bears on it.</summary>
internal sealed class Background
{
    /// <summary>
    /// The prior median of a typical contact's chance of transmitting, unless that would be explosive.
    /// </summary>
    private const double UsualChance = 0.3;

    /// <summary>The prior median of the transmissions that an infected node makes in one lookback, at most.</summary>
    private const double MostUsualOnward = 2;

    /// <summary>The most local transmissions that a case is believed able to make in one lookback.</summary>
    private const double MostLocalOnward = 30;

    private readonly Population population;
    private readonly InvestigationOptions options;
    private readonly IntroductionPrior introductions;
    private ContactForecast? forecast;

    /// <summary>Sees the records up to the cutoff, which is at most the clock's.</summary>
    public Background(Population population, StepClock clock, InvestigationOptions options, Work work, double cutoff)
    {
        this.population = population;
        this.options = options;
        Clock = clock;
        Past = new PastContacts(population.Contacts, population.IsUndated ? double.PositiveInfinity : cutoff);
        KnownNodes =
        [
            .. Enumerable.Range(0, Past.NodeCount).Where(node => Past.HasContact[node] || population.IsListed(node)),
        ];
        if (Past.LinkCount > 0)
        {
            Flows = population.IsUndated ? FlowTable.Undated(Past) : FlowTable.Detect(Past, clock);
        }

        bool isDated = Past.LinkCount > 0 && Flows is null;

        KnownLinks? links = null;
        RecordedRoute? recorded = null;
        Volume = work.Beside(
            () => new TradeVolume(Past, clock, Flows, IsUndirected),
            () => links = new KnownLinks(new CandidateLinks(Past), Past.NodeCount, IsUndirected),
            () => Coverage = isDated ? new RecordCoverage(Past, clock, options.CompleteUntil) : null,
            () => recorded = isDated ? RecordedRoute.Of(Past, clock, IsUndirected) : null
        );
        Links = links!;
        Recorded = recorded ?? RecordedRoute.None(Past.NodeCount);
        bool isStale = IsWithoutCurrentRecords && Past.LinkCount > 0;
        introductions = new IntroductionPrior(KnownNodes, Volume.Received, clock, isStale);
        Hazard = options.Transmission is double chance ? -double.LogP1(-chance) : UsualHazard();
    }

    public StepClock Clock { get; }

    public PastContacts Past { get; }

    public int[] KnownNodes { get; }

    /// <summary>Null unless the records are totals.</summary>
    public FlowTable? Flows { get; }

    /// <summary>Null unless the records are dated contacts.</summary>
    public RecordCoverage? Coverage { get; private set; }

    public RecordedRoute Recorded { get; }

    public KnownLinks Links { get; }

    public TradeVolume Volume { get; }

    /// <summary>Of a contact of weight 1: as given, or the prior median.</summary>
    public double Hazard { get; }

    public bool IsUndirected => population.Undirected;

    /// <summary>Whether no complete record falls in the time of the outbreak.</summary>
    public bool IsWithoutCurrentRecords => !(Coverage?.FirstIncomplete > 0);

    /// <summary>With all the records up to today.</summary>
    public static Background For(Population population, Moment firstCase, InvestigationOptions options, Work work)
    {
        var clock = new StepClock(firstCase, options.Today, options.Lookback, options.Horizon);
        return new Background(population, clock, options, work, clock.Cutoff);
    }

    /// <summary>Made when first asked for, by one thread, so that other work need not wait for it.</summary>
    public ContactForecast Forecast(Work work) => forecast ??= new ContactForecast(this, options.Standstill, work);

    public OutbreakModel ModelOf(IEnumerable<TestResult> results, ContactForecast contacts)
    {
        var evidence = new Evidence(results, Past.NodeCount, Clock, options.Sensitivity, options.IsolatesCases);
        return new OutbreakModel
        {
            Clock = Clock,
            NodeCount = Past.NodeCount,
            KnownNodes = KnownNodes,
            Evidence = evidence,
            Infectiousness = new Infectiousness(evidence, Clock),
            Recorded = Recorded.Respecting(evidence),
            Missing = contacts.Missing,
            Coming = contacts.Coming,
            Local = population.Local,
            Introductions = introductions,
            Prior = StrengthPrior(evidence),
        };
    }

    private StrengthPrior StrengthPrior(Evidence evidence)
    {
        Func<int, double> highestLocalRate = HighestLocalRate(evidence);
        double usualLocalRate = Forewarn.StrengthPrior.UsualLocalRate / Clock.StepsPerDay;
        double cautiousLocalRate =
            highestLocalRate(Forewarn.StrengthPrior.UsualReach) * MostUsualOnward / MostLocalOnward;
        var start = new Strengths
        {
            ContactHazard = Hazard,
            LocalRate = Math.Min(usualLocalRate, cautiousLocalRate),
            Fading = Forewarn.StrengthPrior.UsualFading,
            Reach = Forewarn.StrengthPrior.UsualReach,
            Susceptibility = [.. (population.Local?.TypeNames ?? [""]).Select(_ => 1.0)],
        };
        return new StrengthPrior(start, Flows is null ? Volume.TypicalWeight : 0)
        {
            HighestLocalRate = highestLocalRate,
            LearnsContactHazard = options.Transmission is null && Past.LinkCount > 0,
        };
    }

    private Func<int, double> HighestLocalRate(Evidence evidence)
    {
        if (population.Local is not LocalRoute local)
        {
            return _ => double.PositiveInfinity;
        }

        int[] placed =
        [
            .. evidence.Cases.Select(known => known.Node).Where(local.Reaches).DefaultIfEmpty(local.Geography.Order[0]),
        ];
        double Neighbours(int reach) =>
            placed.Average(node => local.TypeNames.Select((_, type) => local.Around(node).Mass(reach, type)).Sum());
        double[] highest =
        [
            .. DistanceKernel.Reaches.Select((_, reach) => MostLocalOnward / (Neighbours(reach) * Clock.Lookback)),
        ];
        return reach => highest[reach];
    }

    private double UsualHazard()
    {
        double ofTypicalContact = -Math.Log(1 - UsualChance) / Volume.TypicalWeight;
        double onward = Flows is null ? Volume.SentByAverageNode() : Volume.SentOnward();
        double ofUsualOnward = onward > 0 ? MostUsualOnward / (onward * Clock.Lookback) : ofTypicalContact;

        // A total stands for many contacts, so the chance for one says nothing about it.
        return Flows is null ? Math.Min(ofTypicalContact, ofUsualOnward) : ofUsualOnward;
    }
}
