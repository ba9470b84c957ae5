namespace Forewarn;

/// <summary>A node where the outbreak may have begun, and when: the middle and the ends of a 90% interval.</summary>
internal sealed record LikelySource(int Node, double Probability, Moment Earliest, Moment Likeliest, Moment Latest)
{
    /// <summary>Every source among the draws, the likeliest first.</summary>
    public static LikelySource[] Of(Posterior posterior)
    {
        StepClock clock = posterior.Model.Clock;
        List<LikelySource> sources = [];
        foreach (IGrouping<int, Draw> draws in posterior.Draws.GroupBy(draw => draw.Source.Node))
        {
            Interval steps = Interval.Of(draws.Select(draw => (double)draw.Source.Step));
            double probability = (double)draws.Count() / posterior.Draws.Length;
            sources.Add(new(draws.Key, probability, clock.At(steps.Low), clock.At(steps.Median), clock.At(steps.High)));
        }

        return [.. sources.OrderByDescending(source => source.Probability).ThenBy(source => source.Node)];
    }
}
