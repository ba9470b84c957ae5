namespace Forewarn;

/// <summary>The weights of the outbreaks that were grown in one job.</summary>
/// <param name="Weight">Their sum.</param>
/// <param name="SquaredWeights">The sum of their squares.</param>
/// <param name="Kept">A few outbreaks, whose weights stand for all.</param>
internal sealed record GrownBatch(double Weight, double SquaredWeights, GrownOutbreak[] Kept)
{
    private const long NumbersForEachBatch = 1L << 40;

    /// <summary>
    /// Large outbreaks cost the most and differ the least in weight, so few are finished beyond a usual bulk.
    /// </summary>
    public static double WeightIfFinished(Weighing weighing, double usualBulk) =>
        weighing.Weight * Math.Max(1, Math.Pow(weighing.Bulk / usualBulk, 2));

    public static GrownBatch Grow(OutbreakGrower grower, int batch, BatchPlan plan, SeededRandom random)
    {
        var (effort, usualBulk, mostKept) = plan;
        List<GrownOutbreak> grown = [];
        long lastEffort = grower.Effort + effort;
        for (long number = batch * NumbersForEachBatch; grower.Effort < lastEffort; number++)
        {
            Weighing weighing = grower.Grow(number, usualBulk / Math.Sqrt(random.NextDouble()));
            if (weighing.Weight > 0)
            {
                grown.Add(new GrownOutbreak(number, weighing.Size, WeightIfFinished(weighing, usualBulk)));
            }
        }
        double weight = grown.Sum(outbreak => outbreak.Weight);
        GrownOutbreak[] kept =
        [
            .. Resampling
                .Counts([.. grown.Select(outbreak => outbreak.Weight)], mostKept, random)
                .Select(drawn => grown[drawn.Index] with { Weight = weight * drawn.Count / mostKept }),
        ];
        return new GrownBatch(weight, grown.Sum(outbreak => outbreak.Weight * outbreak.Weight), kept);
    }
}

/// <summary>How a batch is grown.</summary>
/// <param name="Effort">The elementary steps that it takes.</param>
/// <param name="UsualBulk">Outbreaks up to this are always finished.</param>
/// <param name="MostKept">The outbreaks that it keeps.</param>
internal sealed record BatchPlan(long Effort, double UsualBulk, int MostKept);

/// <summary>An outbreak that <see cref="OutbreakGrower"/> can grow again from its number.</summary>
internal readonly record struct GrownOutbreak(long Number, int Size, double Weight);
