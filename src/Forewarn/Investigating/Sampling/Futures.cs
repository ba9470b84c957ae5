namespace Forewarn;

/// <summary>One way in which a drawn outbreak may go on: its infections from tomorrow to the horizon.</summary>
internal sealed record Future(OutbreakDraw Draw, Transmission[] Infections);

/// <summary>
/// Carries on as many of the draws as a share of the sampler's effort pays for. They are taken in random order,
/// since choosing by each one's own cost would favour small outbreaks.
/// </summary>
internal static class Futures
{
    private const int Fewest = 64;
    private const double ShareOfEffort = 0.3;
    private const double MostShareOfEffort = 1;
    private const double FewestForEachDraw = 0.1;
    private const double MostForEachDraw = 8;
    private const double EffortOfCheapDraw = 2000;
    private const int FuturesPerJob = 4;

    /// <summary>None when there is no horizon.</summary>
    public static Future[] Of(OutbreakModel model, OutbreakDraw[] draws, long samplerEffort, int seed, Work work)
    {
        if (model.Clock.Last == model.Clock.Today)
        {
            return [];
        }

        OutbreakDraw[] shuffled = [.. draws];
        new SeededRandom(seed, "order of futures").Shuffle(shuffled.AsSpan());
        var spreads = new Pool<FutureSpread>(() => new FutureSpread(model));
        long effort = 0;

        Future[] Draw(int first, int count)
        {
            var futures = new Future[count];
            work.ForStretches("Looking ahead", count, FuturesPerJob, (start, end) =>
            {
                FutureSpread spread = spreads.Take();
                for (int i = start; i < end; i++)
                {
                    OutbreakDraw draw = shuffled[(first + i) % shuffled.Length];
                    futures[i] = new Future(draw, spread.Draw(draw, new SeededRandom(seed, "future", first + i)));
                    Interlocked.Add(ref effort, spread.Effort);
                }

                spreads.Return(spread);
            });
            return futures;
        }

        Future[] trials = Draw(0, Fewest);
        int wanted = Affordable(draws.Length, samplerEffort, (double)effort / Fewest);
        return [.. trials, .. Draw(Fewest, Math.Max(0, wanted - Fewest))];
    }

    private static int Affordable(int draws, long samplerEffort, double effortOfFuture)
    {
        // Several futures for one draw are worth it only where draws are dear, and so few.
        double most = draws * Math.Clamp(samplerEffort / EffortOfCheapDraw / draws, 1, MostForEachDraw);
        double atWholeEffort = samplerEffort / effortOfFuture;
        double fewest = Math.Min(draws * FewestForEachDraw, MostShareOfEffort * atWholeEffort);
        return (int)Math.Clamp(ShareOfEffort * atWholeEffort, fewest, most);
    }
}
