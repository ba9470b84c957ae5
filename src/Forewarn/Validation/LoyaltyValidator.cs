namespace Forewarn;

/// <summary>
/// Walks through the pairs of snapshots once. Each pair is scored under the model of the pairs
/// before it, and then adds its own infection potentials to that model.
/// </summary>
internal sealed class LoyaltyValidator(History history, ForecastOptions options, HighRisk highRisk, Work work)
{
    private readonly LoyaltyFits fits = new(history, options, new SpreaderCache(options.Outbreak, history.Nodes.Count));
    private readonly List<PairPotentials> potentials = [];

    public LoyaltyValidation Run(SearchKind kind = SearchKind.ByNetwork)
    {
        options.Check();
        history.Require(LoyaltyValidation.SnapshotsNeeded, "Validation");
        NodeLoyalty[] loyalty = fits.Loyalty(work);
        var pairs = new OutbreakOutcome[loyalty.Length][];
        var validated = new List<ValidatedSnapshot>();
        bool[] ranked = options.Focus.Select(history.Take(1));
        LoyaltyModel? model = null;
        for (int first = 0; first < pairs.Length; first++)
        {
            History known = history.Take(first + 2);
            bool[] counted = options.Focus.Select(known);
            bool isLast = first == pairs.Length - 1;
            Transitions? transitions =
                isLast || CanFit(known, counted) ? new Transitions(known, loyalty, options.LoyaltyOn, counted) : null;
            var classes = new ReplayClasses(
                history.Snapshots[first],
                options.LoyaltyOn,
                first > 0 ? loyalty[first - 1] : null,
                loyalty[first],
                ranked,
                counted
            );
            var comparison = new PairComparison(history, first, classes, options, work);
            RiskOrder? forecast = model is null ? null : new(classes, model.Risk, highRisk);

            // The benchmark's model needs this pair's potentials. But while π_L > π_D, a share of the highest
            // risks is that of the highest chances of being loyal next, which spares a second pass.
            bool hasBenchmark = transitions is not null && !isLast;
            RiskOrder? benchmark =
                hasBenchmark && highRisk.IsShare ? new(classes, transitions!.LoyalNext, highRisk) : null;
            var (outcomes, rows) = comparison.Run(forecast, benchmark, kind);
            pairs[first] = outcomes;
            WidenEarlierPotentials(ranked, counted);
            potentials.Add(
                new(
                    [.. pairs[first].Select(outcome => outcome.LoyalPotential)],
                    [.. pairs[first].Select(outcome => outcome.DisloyalPotential)]
                )
            );
            LoyaltyModel? next = transitions is null ? null : new(transitions, potentials);
            if (hasBenchmark && !(highRisk.IsShare && next!.LoyalPotential.Value > next.DisloyalPotential.Value))
            {
                pairs[first] = comparison.Run(forecast, new(classes, next!.Risk, highRisk), kind).Outcomes;
            }

            if (model is not null)
            {
                validated.Add(new ValidatedSnapshot(first + 2, model, pairs[first], pairs[first - 1], rows));
            }

            model = next;
            ranked = counted;
        }

        return new LoyaltyValidation(history, options, highRisk, [.. validated], pairs, model!);
    }

    // Transitions need a node in focus with a link in the middle of some triple.
    private bool CanFit(History known, bool[] focus)
    {
        foreach (Snapshot middle in known.Snapshots.Skip(1).SkipLast(1))
        {
            Adjacency links = middle.Side(options.LoyaltyOn);
            if (Enumerable.Range(0, focus.Length).Any(node => focus[node] && links.Degree(node) > 0))
            {
                return true;
            }
        }

        return false;
    }

    // A node can enter the focus late, as a buyer that starts to sell. A forecast made now would count its earlier
    // infections too.
    private void WidenEarlierPotentials(bool[] oldFocus, bool[] focus)
    {
        int[] entered = [.. Enumerable.Range(0, focus.Length).Where(node => focus[node] && !oldFocus[node])];
        for (int first = 0; first < potentials.Count; first++)
        {
            Adjacency incoming = history.Snapshots[first].Incoming;
            if (entered.Any(node => incoming.Degree(node) > 0))
            {
                potentials[first] = fits.MeasurePotentials(first, focus, work);
            }
        }
    }
}
