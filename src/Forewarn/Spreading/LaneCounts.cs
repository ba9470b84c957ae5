using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// Counts by class whom the outbreaks of a sweep infect on one snapshot or two: the bit-parallel path
/// of <see cref="OutbreakSizes"/> and <see cref="OutbreakPairs"/>. Nodes are finished a few at a time, class by
/// class, and counted while they are still in the cache.
/// </summary>
internal sealed unsafe class LaneCounts
{
    private const int Block = 4 * LaneCounter.Block;
    private const int Kinds = 3;

    private readonly LaneNetwork[] networks;
    private readonly LaneLinks[] byClass;
    private readonly int[] classOf;
    private readonly int[] classStarts;
    private readonly OutbreakOptions options;

    /// <summary>With one network, only <see cref="PairCounts.First"/> is counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneCounts(LaneNetwork[] networks, int[] classOf, int classCount, OutbreakOptions options, Work work)
    {
        (this.networks, this.classOf, this.options) = (networks, [.. classOf], options);
        var (first, last) = (networks[0], networks[^1]);
        classStarts = new int[classCount + 1];
        var keys = new ulong[classOf.Length];
        for (int node = 0; node < classOf.Length; node++)
        {
            int group = this.classOf[node] = first.Snapshot.Incoming.Degree(node) + last.Snapshot.Incoming.Degree(node) > 0 ? classOf[node] : -1;
            keys[node] = ((ulong)(group >= 0 ? group : classCount) << 22) | (first.DegreeKey(node) << 11) | last.DegreeKey(node);
            classStarts[group + 1] += group >= 0 ? 1 : 0;
        }

        Adjacency.Accumulate(classStarts);
        int[] nodes = RadixSort.Order(keys)[..classStarts[^1]];
        byClass = new LaneLinks[networks.Length];
        work.For("Laying out the network", networks.Length, i => byClass[i] = new LaneLinks(networks[i], nodes));
    }

    private int ClassCount => classStarts.Length - 1;

    private bool IsPair => networks.Length > 1;

    public void Count(string stage, int[] indexCases, Work work, Action<int, PairCounts> visit)
    {
        int perSweep = networks[0].OutbreaksPerSweep;
        using var buffers = new Disposables();
        work.For(stage, (indexCases.Length + perSweep - 1) / perSweep, _ =>
        {
            LaneSearch[] searches = Array.ConvertAll(networks, network => buffers.Add(new LaneSearch(network, options.Steps)));
            LaneRows finished = buffers.Add(new LaneRows(Kinds * Block));
            ILaneTally tally = options.IsStochastic ? new RunTally(ClassCount) : buffers.Add(new BitTally(ClassCount, IsPair ? Kinds : 1));
            var counts = new PairCounts(ClassCount);
            return sweep =>
            {
                int start = sweep * perSweep, outbreaks = Math.Min(perSweep, indexCases.Length - start);
                foreach (LaneSearch search in searches)
                {
                    search.Start(indexCases.AsSpan(start, outbreaks));
                }

                CountClasses(searches, finished.Rows, tally);
                for (int outbreak = 0; outbreak < outbreaks; outbreak++)
                {
                    tally.Read(outbreak, counts);
                    LeaveOut(indexCases[start + outbreak], counts);
                    counts.DivideBy(options.RunCount);
                    visit(start + outbreak, counts);
                }
            };
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountClasses(LaneSearch[] searches, Lane* finished, ILaneTally tally)
    {
        LaneRows.Clear(finished, Kinds * Block);
        for (int group = 0; group < ClassCount; group++)
        {
            for (int start = classStarts[group]; start < classStarts[group + 1]; start += Block)
            {
                int count = Math.Min(Block, classStarts[group + 1] - start);
                for (int side = 0; side < searches.Length; side++)
                {
                    searches[side].Finish(byClass[side], start, count, finished + (side * Block));
                }

                tally.Add(finished, finished + Block, finished + (2 * Block), count);
            }

            tally.EndClass(group);
        }
    }

    private void LeaveOut(int indexCase, PairCounts counts)
    {
        if (classOf[indexCase] is >= 0 and int group)
        {
            double first = networks[0].HasRow(indexCase) ? options.RunCount : 0, second = IsPair && networks[1].HasRow(indexCase) ? options.RunCount : 0;
            counts.First[group] -= first;
            counts.Second[group] -= second;
            counts.Both[group] -= first * second;
        }
    }
}
