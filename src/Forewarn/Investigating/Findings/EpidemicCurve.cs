namespace Forewarn;

/// <summary>The number of nodes infected by the end of each step, cases included.</summary>
internal static class EpidemicCurve
{
    private const int MostDraws = 2000;

    public static Interval[] Of(Posterior posterior)
    {
        // One set of draws serves the past and the future, so that the curve never falls.
        Future[] draws =
            posterior.Futures.Length > 0
                ? [.. posterior.Futures.Take(MostDraws)]
                : Array.ConvertAll(OutbreakDraw.Spaced(posterior.Draws, MostDraws), draw => new Future(draw, []));
        int steps = posterior.Model.Clock.Last + 1;
        double[][] totals = [.. Enumerable.Range(0, steps).Select(_ => new double[draws.Length])];
        for (int number = 0; number < draws.Length; number++)
        {
            foreach (Transmission infection in draws[number].Draw.Infections)
            {
                totals[infection.Step][number]++;
            }

            foreach (Transmission infection in draws[number].Infections)
            {
                totals[infection.Step][number]++;
            }

            for (int step = 1; step < steps; step++)
            {
                totals[step][number] += totals[step - 1][number];
            }
        }

        return Array.ConvertAll(totals, Interval.OfCounts);
    }
}
