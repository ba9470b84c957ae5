using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Follows 128 runs of each of four stochastic outbreaks at once, so that a node's state fills one cache line.
/// <see cref="StochasticSearch"/> is its twin, and meets the same <see cref="LinkTrials"/>.
/// </summary>
internal sealed class FourOutbreakSearch : IDisposable
{
    public const int Outbreaks = BitRows.Lanes / LinkTrials.RunsPerWordPair;

    // Rows are asked for this many links before they are written.
    private const int Lookahead = 48;

    private const int BitsPerByte = 8;

    private readonly Adjacency links;
    private readonly LinkTrials trials;
    private readonly BitRows state;

    // A node infected during a step must not transmit until the next, so steps read from this copy.
    private readonly BitRows before;

    // Per node: whether a link has led to it, and for each outbreak the number of steps that ended with it infected.
    private readonly bool[] isTouched;
    private readonly uint[] stepsInfected;

    // The touched nodes in ascending order, which keeps their links and trials in the order of memory.
    private readonly int[] touched;
    private int touchedCount;

    public FourOutbreakSearch(Adjacency links, LinkTrials trials)
    {
        this.links = links;
        this.trials = trials;
        state = new BitRows(links.NodeCount);
        before = new BitRows(links.NodeCount);
        isTouched = new bool[links.NodeCount];
        stepsInfected = new uint[links.NodeCount];
        touched = new int[links.NodeCount + 1];
        state.Rows.Clear();
    }

    /// <summary>The nodes that may be infected, with the index cases.</summary>
    public ReadOnlySpan<int> Touched => touched.AsSpan(0, touchedCount);

    /// <summary>Follows up to four joint outbreaks in the runs of one pair of the trials' words.</summary>
    public void Run(ReadOnlySpan<int[]> outbreaks, int wordPair)
    {
        Reset();
        for (int outbreak = 0; outbreak < outbreaks.Length; outbreak++)
        {
            foreach (int node in outbreaks[outbreak])
            {
                Span<ulong> words = WordsOf(node, outbreak);
                words[0] = trials.RunsIn(2 * wordPair);
                words[1] = trials.RunsIn((2 * wordPair) + 1);
                isTouched[node] = true;
            }
        }

        EndStep(0);
        for (int step = 1; step <= trials.Steps; step++)
        {
            Push(step, wordPair);
            EndStep(step);
        }
    }

    /// <summary>The number of these runs that infect the node. They all do for an index case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Runs(int node, int outbreak)
    {
        Span<ulong> words = WordsOf(node, outbreak);
        return BitOperations.PopCount(words[0]) + BitOperations.PopCount(words[1]);
    }

    /// <summary>The earliest step at which a run infects the node, or 0 if none does or it is an index case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Step(int node, int outbreak)
    {
        int ends = (byte)(stepsInfected[node] >> (BitsPerByte * outbreak));
        return (byte)(ends == 0 ? 0 : trials.Steps + 1 - ends);
    }

    public void Dispose()
    {
        state.Dispose();
        before.Dispose();
    }

    /// <summary>Byte i is 1 if outbreak i has a run in the row, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint OutbreaksIn(Bits512 row)
    {
        const uint EvenBits = 0b01010101;
        uint usedWords = ~(uint)Vector512.Equals(row, Bits512.Zero).ExtractMostSignificantBits();
        uint outbreaks = (usedWords | (usedWords >> 1)) & EvenBits;

        // Moves bit 2i to bit 8i.
        return (outbreaks | (outbreaks << 6) | (outbreaks << 12) | (outbreaks << 18)) & 0x01010101;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> WordsOf(int node, int outbreak) =>
        MemoryMarshal.Cast<Bits512, ulong>(state.Rows.Slice(node, 1)).Slice(2 * outbreak, 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset()
    {
        Span<Bits512> rows = state.Rows;
        foreach (int node in Touched)
        {
            rows[node] = default;
        }

        Array.Clear(isTouched);
        Array.Clear(stepsInfected);
        touchedCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int step, int wordPair)
    {
        ReadOnlySpan<Vector128<ulong>> transmits = MemoryMarshal.Cast<ulong, Vector128<ulong>>(trials.At(step));
        ReadOnlySpan<Bits512> sources = before.Rows;
        Span<Bits512> rows = state.Rows;
        int[] starts = links.Starts;
        int[] targets = links.Neighbours;
        bool[] marks = isTouched;
        int pairsPerLink = trials.Words / 2;
        foreach (int node in Touched)
        {
            Bits512 infectious = sources[node];
            int end = starts[node + 1];
            for (int link = starts[node]; link < end; link++)
            {
                CpuCache.Prefetch<Bits512>(rows, targets[Math.Min(link + Lookahead, targets.Length - 1)]);
                Vector128<ulong> runs = transmits[(link * pairsPerLink) + wordPair];
                Vector256<ulong> twice = Vector256.Create(runs, runs);
                rows[targets[link]] |= infectious & Vector512.Create(twice, twice);
                marks[targets[link]] = true;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndStep(int step)
    {
        touchedCount = MarkedNodes.List(isTouched, touched);
        Span<Bits512> copies = before.Rows;
        ReadOnlySpan<Bits512> rows = state.Rows;
        foreach (int node in Touched)
        {
            Bits512 row = rows[node];
            stepsInfected[node] += OutbreaksIn(row);
            if (step < trials.Steps)
            {
                copies[node] = row;
            }
        }
    }
}
