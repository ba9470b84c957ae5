using System.Numerics;

namespace Forewarn;

/// <summary>Turns the weighted outbreaks of some batches into draws that count equally.</summary>
internal sealed class GrownDraws(OutbreakModel model, Pool<OutbreakGrower> growers, int seed, Work work)
{
    /// <summary>So many of the heaviest outbreaks are cut down to the next, which matters less the more there are.</summary>
    private const int MostCut = 40;

    private const int OutbreaksPerJob = 8;

    /// <summary>The batches are dealt out among so many runs, by which their agreement is judged.</summary>
    public List<OutbreakDraw>[] From(List<GrownBatch> batches, int runCount, int drawCount)
    {
        double limit = batches
            .SelectMany(batch => batch.Kept)
            .Select(kept => kept.Weight)
            .OrderDescending()
            .Take(MostCut + 1)
            .Last();
        (int Run, GrownOutbreak Outbreak)[] all =
        [
            .. batches
                .Index()
                .GroupBy(batch => batch.Index % runCount, batch => batch.Item.Kept)
                .SelectMany(run =>
                    Levelled(run.SelectMany(kept => kept), limit).Select(outbreak => (run.Key, outbreak))
                ),
        ];
        double[] weights = Array.ConvertAll(all, each => each.Outbreak.Weight);
        List<(int Index, int Count)> picks = Resampling.Counts(weights, drawCount, new SeededRandom(seed, "picks"));
        OutbreakDraw[] draws = GrowAgain([.. picks.Select(pick => all[pick.Index].Outbreak.Number)]);
        return
        [
            .. picks
                .Zip(draws, (pick, draw) => (all[pick.Index].Run, Copies: Enumerable.Repeat(draw, pick.Count)))
                .GroupBy(picked => picked.Run, picked => picked.Copies)
                .Select(run => run.SelectMany(copies => copies).ToList()),
        ];
    }

    /// <summary>The weights sum the chances of being found out, so those are drawn here.</summary>
    public double[] ChanceUnfound(OutbreakDraw[] draws)
    {
        const int MostDraws = 200;
        const int Redraws = 4;
        var detection = new Detection(model);
        var random = new RandomDraws(new SeededRandom(seed, "unfound"));
        var totals = new double[model.Clock.Today + 1];
        OutbreakDraw[] spaced = OutbreakDraw.Spaced(draws, MostDraws);
        foreach (OutbreakDraw draw in spaced)
        {
            List<int> nodes = [.. draw.Infections.Select(infection => infection.Receiver)];
            List<double> times = [.. draw.Infections.Select(infection => infection.Time)];
            for (int redraw = 0; redraw < Redraws; redraw++)
            {
                detection.Redraw(nodes, times, 1, random);
            }
            detection.AddChancesUnfound(totals);
        }
        return Array.ConvertAll(totals, total => total / spaced.Length);
    }

    /// <summary>
    /// One heavy outbreak would lift all its nodes to the top of the list. Its weight says more about its size than
    /// about them, so what is over the limit goes to the others whose size lies between the same powers of four.
    /// </summary>
    private static IEnumerable<GrownOutbreak> Levelled(IEnumerable<GrownOutbreak> outbreaks, double limit)
    {
        foreach (var ofSize in outbreaks.GroupBy(outbreak => BitOperations.Log2((uint)outbreak.Size) / 2))
        {
            GrownOutbreak[] alike = [.. ofSize.OrderByDescending(outbreak => outbreak.Weight)];
            double[] weights = Resampling.Levelled(Array.ConvertAll(alike, outbreak => outbreak.Weight), limit);
            foreach (int i in Enumerable.Range(0, alike.Length).OrderBy(i => alike[i].Number))
            {
                yield return alike[i] with
                {
                    Weight = weights[i],
                };
            }
        }
    }

    private OutbreakDraw[] GrowAgain(long[] numbers)
    {
        var draws = new OutbreakDraw[numbers.Length];
        work.Unreported()
            .ForStretches("", numbers.Length, OutbreaksPerJob, (start, end) =>
            {
                OutbreakGrower grower = growers.Take();
                var random = new RandomDraws(new SeededRandom(seed, "grown again", start));
                for (int i = start; i < end; i++)
                {
                    grower.Grow(numbers[i], double.PositiveInfinity);
                    draws[i] = grower.Draw(random);
                }
                growers.Return(grower);
            });
        return draws;
    }
}
