using MathNet.Numerics.Statistics;

namespace Forewarn.Tests;

/// <summary>
/// The plain twin of the validation: a fresh fit for each snapshot, and every measure worked out node by node.
/// </summary>
internal sealed class LiteralValidation(History history, ForecastOptions options, HighRisk highRisk)
{
    public LoyaltyModel ModelFor(int truth) =>
        new ForecastFitter(history.Take(truth - 1), options, new Work(1)).FitLoyalty(truth - 1).Model;

    /// <summary>
    /// Each index case of the snapshots numbered <paramref name="truth"/> − 1 and <paramref name="truth"/>, under a
    /// model.
    /// </summary>
    public IEnumerable<Outcome> Outcomes(int truth, LoyaltyModel model)
    {
        Snapshot before = history.Snapshots[truth - 3];
        Snapshot last = history.Snapshots[truth - 2];
        Snapshot next = history.Snapshots[truth - 1];
        NodeLoyalty past = new(before, last, options.LoyaltyOn, options.Threshold);
        NodeLoyalty across = new(last, next, options.LoyaltyOn, options.Threshold);
        bool[] ranked = options.Focus.Select(history.Take(truth - 1));
        bool[] counted = options.Focus.Select(history.Take(truth));
        Spreader onLast = new(last, options.Outbreak);
        Spreader onNext = new(next, options.Outbreak);
        foreach (int indexCase in options.SampleIndexCases(history, truth - 2))
        {
            IOutbreakSearch replay = onLast.Run([indexCase]);
            IOutbreakSearch real = onNext.Run([indexCase]);
            int[] reached = replay.Infected.ToArray();
            Row[] rows =
            [
                .. from node in reached
                where ranked[node]
                let degree = last.Side(options.LoyaltyOn).Degree(node)
                select new Row(degree, model.Risk(past.IsLoyal(node), degree), real.Frequency(node)),
            ];
            double? Potential(bool loyal) =>
                reached.Where(node => counted[node] && across.IsLoyal(node) == loyal).ToArray() is [_, ..] nodes
                    ? nodes.Sum(node => replay.Frequency(node) * real.Frequency(node)) / nodes.Sum(replay.Frequency)
                    : null;
            double? ratio = highRisk.RiskRatio([
                .. rows.GroupBy(
                        row => row.Risk,
                        (risk, tied) => new RiskGroup(risk, tied.Count(), tied.Sum(row => row.Infected))
                    )
                    .OrderByDescending(group => group.Risk),
            ]);
            yield return new Outcome(
                history.Nodes[indexCase],
                rows,
                real.Infected.ToArray().Where(node => counted[node]).Sum(real.Frequency),
                Potential(true),
                Potential(false),
                ratio
            );
        }
    }

    public sealed record Row(int Degree, double Risk, double Infected);

    public sealed record Outcome(
        string IndexCase,
        Row[] Rows,
        double Infected,
        double? LoyalPotential,
        double? DisloyalPotential,
        double? RiskRatio
    )
    {
        public double? Pearson =>
            Rows.DistinctBy(row => row.Risk).Count() > 1 && Rows.DistinctBy(row => row.Infected).Count() > 1
                ? Correlation.Pearson(Rows.Select(row => row.Risk), Rows.Select(row => row.Infected))
                : null;
    }
}
