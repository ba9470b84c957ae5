using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Forewarn;

/// <summary>
/// Up to sixteen joint outbreaks on one snapshot, kept node by node with the step of infection.
/// Deterministic ones share one pass; <see cref="PlainSearch"/> is its twin.
/// </summary>
internal sealed class BatchSearch(int nodeCount)
{
    private const int Lanes = FloatRows.Lanes;

    private readonly byte[] steps = new byte[nodeCount * Lanes];
    private readonly int[] sizes = new int[Lanes];
    private ushort[] infected = new ushort[nodeCount];
    private ushort[] spare = new ushort[nodeCount];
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
            IOutbreakSearch search = spreader.Searches.Take();
            RunEach(search, outbreaks);
            spreader.Searches.Return(search);
            return;
        }

        Toggle(outbreaks);
        for (int step = 1; step <= spreader.Options.Steps; step++)
        {
            bool spread = Pull(spreader.Snapshot.Incoming, (byte)step);
            if (!spread)
            {
                break;
            }

            (infected, spare) = (spare, infected);
        }

        Toggle(outbreaks);
    }

    // Index cases are infectious during the search, and are not counted after it.
    private void Toggle(ReadOnlySpan<int[]> outbreaks)
    {
        for (int lane = 0; lane < outbreaks.Length; lane++)
        {
            foreach (int node in outbreaks[lane])
            {
                infected[node] ^= (ushort)(1 << lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pull(Adjacency links, byte step)
    {
        ushort[] from = infected;
        ushort[] to = spare;
        Vector256<ushort> bits = Vector256.Create(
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
        Vector512<int> added = default;
        for (int node = 0; node < from.Length; node++)
        {
            int lanes = from[node];
            foreach (int source in links.Of(node))
            {
                lanes |= from[source];
            }

            // A true comparison is −1 in the lanes that are newly infected.
            to[node] = (ushort)lanes;
            Vector256<short> isNew = Vector256
                .Equals(Vector256.Create((ushort)(lanes ^ from[node])) & bits, bits)
                .AsInt16();
            Vector128<byte> newSteps =
                Vector128.Narrow(isNew.GetLower(), isNew.GetUpper()).AsByte() & Vector128.Create(step);
            (Vector128.Create(steps, node * Lanes) | newSteps).CopyTo(steps, node * Lanes);
            added -= Vector512.WidenLower(isNew.ToVector512());
        }

        (Vector512.Create(sizes) + added).CopyTo(sizes);
        return added != Vector512<int>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunEach(IOutbreakSearch search, ReadOnlySpan<int[]> outbreaks)
    {
        frequencies ??= new FloatRows(infected.Length);
        Span<float> shares = frequencies.Values;
        shares.Clear();
        for (int lane = 0; lane < outbreaks.Length; lane++)
        {
            search.Run(outbreaks[lane]);
            sizes[lane] = search.Infected.Length;
            foreach (int node in search.Infected)
            {
                infected[node] |= (ushort)(1 << lane);
                steps[(node * Lanes) + lane] = (byte)search.Step(node);
                shares[(node * Lanes) + lane] = (float)search.Frequency(node);
            }
        }
    }
}
