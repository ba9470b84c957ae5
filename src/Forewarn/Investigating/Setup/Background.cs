namespace Forewarn;

/// <summary>What the records up to today say about contacts, on record or not. No test result bears on it.</summary>
internal sealed class Background
{
    /// <summary>The prior median of a typical contact's chance of transmitting, unless that would be explosive.</summary>
    private const double UsualChance = 0.3;

    /// <summary>The prior median of the transmissions that an infected node makes in one lookback, at most.</summary>
    private const double MostUsualOnward = 2;

    private readonly Population population;
    private readonly InvestigationOptions options;
    private readonly OutsideRoute outside;
    private readonly int[] keys;
    private ContactForecast? forecast;

    /// <summary>Sees the records up to the cutoff, which is at most the clock's.</summary>
    public Background(Population population, StepClock clock, InvestigationOptions options, Work work, double cutoff)
    {
        this.population = population;
        this.options = options;
        Clock = clock;
        Past = new PastContacts(population.Contacts, population.IsUndated ? double.PositiveInfinity : cutoff);
        bool IsKnown(int node) => Past.HasContact[node] || population.IsListed(node);
        KnownNodes = [.. Enumerable.Range(0, Past.NodeCount).Where(IsKnown)];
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
        outside = new OutsideRoute(KnownNodes, Volume.Received, clock);
        keys = new int[Past.NodeCount];
        for (int place = 0; place < KnownNodes.Length; place++)
        {
            keys[KnownNodes[place]] = place;
        }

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

    /// <summary>The facts must be those known by today.</summary>
    public OutbreakModel ModelOf(OutbreakFacts facts, Work work) =>
        new()
        {
            Clock = Clock,
            NodeCount = Past.NodeCount,
            KnownNodes = KnownNodes,
            Keys = keys,
            Evidence = new Evidence(facts, Past.NodeCount, Clock, options.Sensitivity, options.IsolatesCases),
            Recorded = Recorded,
            Unrecorded = Forecast(work).Route,
            Local = population.Local,
            Outside = outside,
            Priors = PriorsOf(),
        };

    /// <summary>They depend on the records and the options, and never on the cases.</summary>
    private Priors PriorsOf()
    {
        // A short lookback says that the disease is a fast one. Numbers in another unit than days say nothing.
        bool countsDays = Clock.HasDates || Clock.Length == 1;
        double day = countsDays ? Math.Min(Clock.StepsPerDay, Clock.Lookback / 15.0) : Clock.Lookback / 28.0;
        double latent = options.Latent / Clock.Length ?? 6 * day;
        double waitForReport = Math.Max(Clock.Lookback / 7.0, 0.8 * latent);
        bool isStale = IsWithoutCurrentRecords && Past.LinkCount > 0;
        double fewestNodes = 15.0 / KnownNodes.Length;
        return new Priors
        {
            Hazard = Hazard,
            HazardSpread = Flows is null ? 1.2 : 2,
            Given = options.Transmission is null && Past.LinkCount > 0 ? null : Hazard,
            TypicalWeight = Flows is null ? Volume.TypicalWeight : 0,
            NewPartnersSpread = Flows is null ? 0.5 : 2,
            Lookback = Clock.Lookback,
            Week = (int)Math.Max(Math.Max(1, Math.Round(7 * day)), Clock.Last / 60.0),
            Latent = latent,
            LatentSpread = options.Latent is null ? 0.65 : 0.45,
            Duration = options.Duration / Clock.Length ?? 4 * Clock.Lookback,
            EndsByItself = options.Duration is not null,
            ReportingRate = Priors.ReportingShape * waitForReport,
            Unknown = isStale ? (0.3, Math.Max(0.1, fewestNodes)) : (0.02, Math.Max(1, fewestNodes)),
        };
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
