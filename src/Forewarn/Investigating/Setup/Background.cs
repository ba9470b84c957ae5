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
    private readonly TradeVolume volume;
    private readonly IntroductionPrior introductions;
    private readonly double hazard;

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
        Recorded = RecordedRoute.None(Past.NodeCount);
        volume = work.Beside(
            () => new TradeVolume(Past, clock, Flows, population.Undirected),
            () => links = new KnownLinks(new CandidateLinks(Past), Past.NodeCount, population.Undirected),
            () => Coverage = isDated ? new RecordCoverage(Past, clock, options.CompleteUntil) : null,
            () => Recorded = isDated ? RecordedRoute.Of(Past, clock, population.Undirected) : Recorded
        );
        bool isStale = IsWithoutCurrentRecords && Past.LinkCount > 0;
        introductions = new IntroductionPrior(KnownNodes, volume.Received, clock, isStale);
        hazard = options.Transmission is double chance ? -double.LogP1(-chance) : UsualHazard();
        if (Past.LinkCount > 0)
        {
            ForecastContacts(links!, work);
        }
    }

    public StepClock Clock { get; }

    public PastContacts Past { get; }

    public int[] KnownNodes { get; }

    /// <summary>Null unless the records are totals.</summary>
    public FlowTable? Flows { get; }

    /// <summary>Null unless the records are dated contacts.</summary>
    public RecordCoverage? Coverage { get; private set; }

    public RecordedRoute Recorded { get; private set; }

    /// <summary>
    /// Whether there was enough history to learn from. Otherwise recent averages are carried forward.
    /// </summary>
    public bool IsForecastLearned { get; private set; }

    public UnrecordedSpell? Missing { get; private set; }

    public UnrecordedSpell? Coming { get; private set; }

    /// <summary>Whether no complete record falls in the time of the outbreak.</summary>
    public bool IsWithoutCurrentRecords => !(Coverage?.FirstIncomplete > 0);

    /// <summary>With all the records up to today.</summary>
    public static Background For(Population population, Moment firstCase, InvestigationOptions options, Work work)
    {
        var clock = new StepClock(firstCase, options.Today, options.Lookback, options.Horizon);
        return new Background(population, clock, options, work, clock.Cutoff);
    }

    public OutbreakModel ModelOf(IEnumerable<TestResult> results)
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
            Missing = Missing,
            Coming = Coming,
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
            ContactHazard = hazard,
            LocalRate = Math.Min(usualLocalRate, cautiousLocalRate),
            Fading = Forewarn.StrengthPrior.UsualFading,
            Reach = Forewarn.StrengthPrior.UsualReach,
            Susceptibility = [.. (population.Local?.TypeNames ?? [""]).Select(_ => 1.0)],
        };
        return new StrengthPrior(start, Flows is null ? volume.TypicalWeight : 0)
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
        double ofTypicalContact = -Math.Log(1 - UsualChance) / volume.TypicalWeight;
        double onward = Flows is null ? volume.SentByAverageNode() : volume.SentOnward();
        double ofUsualOnward = onward > 0 ? MostUsualOnward / (onward * Clock.Lookback) : ofTypicalContact;

        // A total stands for many contacts, so the chance for one says nothing about it.
        return Flows is null ? Math.Min(ofTypicalContact, ofUsualOnward) : ofUsualOnward;
    }

    private void ForecastContacts(KnownLinks links, Work work)
    {
        CandidateLinks candidates = links.Candidates;
        int firstMissing = Math.Max(0, Coverage?.FirstIncomplete ?? 0);
        int origin = Coverage?.FirstIncomplete ?? 0;
        var missing = new ForecastPeriod(origin, firstMissing, Clock.Today + 1 - firstMissing);
        var coming = new ForecastPeriod(origin, Clock.Today + 1, Clock.Last - Clock.Today);
        ForecastPeriod first = missing.Length > 0 ? missing : coming;
        ContactModel? model =
            Flows is null && first.Length > 0 ? ContactModel.Fit(Past, candidates, Clock, first, hazard, work) : null;
        IsForecastLearned = model is not null;

        // Within one forecast only the season tells periods apart, so near ones share their rates.
        double daysApart = (missing.Length + coming.Length) / 2.0 / Clock.StepsPerDay;
        bool shareRates = model is null || daysApart <= ActivityFeatures.SeasonSpreadInDays;
        Missing = SpellOf(missing, null);
        Coming = SpellOf(coming, shareRates ? Missing : null);

        UnrecordedSpell? SpellOf(ForecastPeriod period, UnrecordedSpell? alike)
        {
            var weights = new StepWeights(Clock, step =>
                step >= period.Start && step < period.End ? WeightOf(step) : 0
            );
            if (weights.Sum(0, Clock.Last + 1) == 0)
            {
                return null;
            }

            if (alike is not null)
            {
                return alike with { Weights = weights };
            }

            ContactRates rates = model?.Forecast(period, work)
                ?? ContactRates.Averaged(Past, candidates, volume, TransmissionsOf);
            return new UnrecordedSpell(links, rates, weights, population.Undirected);
        }
    }

    private double WeightOf(int step)
    {
        bool isStopped = options.Standstill is Moment standstill && step >= Clock.PositionOf(standstill.Value);
        return isStopped ? 0 : Coverage?.Missing(step) ?? 1;
    }

    private double TransmissionsOf(float weight)
    {
        if (Flows is null)
        {
            return -double.ExpM1(-hazard * weight);
        }

        // A total is many contacts, but more than one transmission on a link in a step would change nothing.
        return Math.Min(-double.ExpM1(-hazard) * weight, Flows.Days * Clock.StepsPerDay);
    }
}
