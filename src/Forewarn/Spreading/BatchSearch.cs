using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Up to sixteen joint outbreaks on one snapshot, kept node by node with the step of infection.
/// <see cref="PlainSearch"/> and <see cref="StochasticSearch"/> are its twins.
/// </summary>
internal sealed class BatchSearch(int nodeCount)
{
    private const int Lanes = FloatRows.Lanes;

    private readonly byte[] steps = new byte[nodeCount * Lanes];
    private readonly int[] sizes = new int[Lanes];
    private readonly ushort[] infected = new ushort[nodeCount];

    // Per node, the outbreaks that a link has brought to it. The frontier lists the nodes to which some of those are
    // new.
    private readonly ushort[] arrived = new ushort[nodeCount];
    private readonly (int Node, int Lanes)[] frontier = new (int, int)[nodeCount + 1];
    private FloatRows? frequencies;

    /// <summary>Per node, a bit for each outbreak that infects it in some run.</summary>
    public ReadOnlySpan<ushort> Infected => infected;

    /// <summary>The number of nodes that each outbreak infects in some run.</summary>
    public ReadOnlySpan<int> Sizes => sizes;

    /// <summary>The step at which each outbreak infects the node, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats16 Steps(int node)
    {
        var (low, high) = Vector128.Widen(Vector128.Create(steps, node * Lanes));
        var (lower, upper) = Vector256.Widen(Vector256.Create(low, high));
        return Vector512.ConvertToSingle(Vector512.Create(lower, upper).AsInt32());
    }

    /// <summary>The share of runs in which each outbreak infects the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Floats16 Frequencies(int node) =>
        frequencies is null ? Vector512.MinNative(Steps(node), Floats16.One) : frequencies.Rows[node];

    /// <summary>The same for one outbreak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Frequency(int node, int lane) =>
        frequencies is null ? (infected[node] >> lane) & 1 : frequencies.Values[(node * Lanes) + lane];

    public void Run(Spreader spreader, ReadOnlySpan<int[]> outbreaks)
    {
        Array.Clear(steps);
        Array.Clear(sizes);
        Array.Clear(infected);
        if (spreader.Options.IsStochastic)
        {
            RunStochastic(spreader, outbreaks);
        }
        else
        {
            RunCertain(spreader, outbreaks);
        }
    }

    private void RunCertain(Spreader spreader, ReadOnlySpan<int[]> outbreaks)
    {
        Array.Clear(arrived);
        Toggle(arrived, outbreaks);
        int count = ListFrontier();
        for (int step = 1; step <= spreader.Options.Steps && count > 0; step++)
        {
            Push(spreader.Snapshot.Outgoing, count);
            count = ListFrontier();
            RecordStep(count, (byte)step);
        }

        // Index cases are infectious during the search, and are not counted after it.
        Toggle(infected, outbreaks);
    }

    private static void Toggle(ushort[] lanesByNode, ReadOnlySpan<int[]> outbreaks)
    {
        for (int lane = 0; lane < outbreaks.Length; lane++)
        {
            foreach (int node in outbreaks[lane])
            {
                lanesByNode[node] ^= (ushort)(1 << lane);
            }
        }
    }

    /// <summary>Infects the nodes that outbreaks have newly arrived at, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListFrontier()
    {
        ushort[] now = arrived;
        ushort[] before = infected;
        (int Node, int Lanes)[] list = frontier;
        int count = 0;
        for (int node = 0; node < now.Length; node++)
        {
            // A node with nothing new is overwritten by the next, which spares a branch.
            int added = now[node] ^ before[node];
            list[count] = (node, added);
            count += Unsafe.BitCast<bool, byte>(added != 0);
        }

        now.CopyTo(before, 0);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(Adjacency links, int count)
    {
        ushort[] into = arrived;
        foreach (var (node, lanes) in frontier.AsSpan(0, count))
        {
            foreach (int target in links.Of(node))
            {
                into[target] |= (ushort)lanes;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecordStep(int count, byte step)
    {
        Vector256<ushort> laneBits = Vector256.Create(
            (ushort)1,
            2,
            4,
            8,
            16,
            32,
            64,
            128,
            256,
            512,
            1024,
            2048,
            4096,
            8192,
            16384,
            32768
        );
        Vector512<int> totals = Vector512.Create(sizes);
        foreach (var (node, lanes) in frontier.AsSpan(0, count))
        {
            // A true comparison is −1 in the lanes that are newly infected.
            Vector256<short> isNew = Vector256.Equals(Vector256.Create((ushort)lanes) & laneBits, laneBits).AsInt16();
            Vector128<byte> newSteps =
                Vector128.Narrow(isNew.GetLower(), isNew.GetUpper()).AsByte() & Vector128.Create(step);
            (Vector128.Create(steps, node * Lanes) | newSteps).CopyTo(steps, node * Lanes);
            totals -= Vector512.Create(Vector256.WidenLower(isNew), Vector256.WidenUpper(isNew));
        }

        totals.CopyTo(sizes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunStochastic(Spreader spreader, ReadOnlySpan<int[]> outbreaks)
    {
        frequencies ??= new FloatRows(infected.Length);
        frequencies.Values.Clear();
        using var search = new FourOutbreakSearch(spreader.Snapshot.Outgoing, spreader.Trials);
        for (int first = 0; first < outbreaks.Length; first += FourOutbreakSearch.Outbreaks)
        {
            int count = Math.Min(FourOutbreakSearch.Outbreaks, outbreaks.Length - first);
            for (int wordPair = 0; wordPair < spreader.Trials.Words / 2; wordPair++)
            {
                search.Run(outbreaks.Slice(first, count), wordPair);
                AddRuns(search, first, count);
            }
        }

        // Up to here they are numbers of runs, which floats hold exactly.
        foreach (ref Floats16 row in frequencies.Rows)
        {
            row /= spreader.Options.Runs;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRuns(FourOutbreakSearch search, int firstLane, int count)
    {
        Span<float> runs = frequencies!.Values;
        foreach (int node in search.Touched)
        {
            for (int outbreak = 0; outbreak < count; outbreak++)
            {
                byte step = search.Step(node, outbreak);
                if (step == 0)
                {
                    continue;
                }

                int lane = firstLane + outbreak;
                int place = (node * Lanes) + lane;
                bool isNew = steps[place] == 0;
                sizes[lane] += isNew ? 1 : 0;
                steps[place] = isNew ? step : Math.Min(step, steps[place]);
                infected[node] |= (ushort)(1 << lane);
                runs[place] += search.Runs(node, outbreak);
            }
        }
    }
}
