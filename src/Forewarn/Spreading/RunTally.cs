using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>The tally for stochastic outbreaks, each of which has two words of a row, with one bit for each run.</summary>
internal sealed unsafe class RunTally(int classCount) : ILaneTally
{
    private const int Outbreaks = LaneRows.Lanes / LinkTrials.RunsPerVector;
    private const int WordsPerRow = LaneRows.Lanes / 64;

    private readonly (long First, long Second, long Both)[] present = new (long, long, long)[Outbreaks];
    private readonly (long First, long Second, long Both)[] totals = new (long, long, long)[classCount * Outbreaks];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Lane* first, Lane* second, Lane* scratch, int count)
    {
        for (int outbreak = 0; outbreak < Outbreaks; outbreak++)
        {
            var (firsts, seconds, products) = present[outbreak];
            for (ulong* a = (ulong*)first + (2 * outbreak), b = (ulong*)second + (2 * outbreak), end = a + (count * WordsPerRow); a < end; a += WordsPerRow, b += WordsPerRow)
            {
                long onFirst = (long)(ulong.PopCount(a[0]) + ulong.PopCount(a[1])), onSecond = (long)(ulong.PopCount(b[0]) + ulong.PopCount(b[1]));
                firsts += onFirst;
                seconds += onSecond;
                products += onFirst * onSecond;
            }

            present[outbreak] = (firsts, seconds, products);
        }
    }

    public void EndClass(int group)
    {
        present.CopyTo(totals, group * Outbreaks);
        Array.Clear(present);
    }

    public void Read(int outbreak, PairCounts counts)
    {
        for (int group = 0; group < classCount; group++)
        {
            (counts.First[group], counts.Second[group], counts.Both[group]) = totals[(group * Outbreaks) + outbreak];
        }
    }
}
