using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>
/// All contacts, by source, then target, then time, so that nothing later depends on the order of the rows. Rows of one
/// link at one time become one contact, whose weight is their sum; a row without a weight has weight 1.
/// </summary>
internal sealed class LinkedContacts
{
    private const int SourcesPerJob = 4096;

    public LinkedContacts(ContactLog log, Work work)
    {
        Nodes = log.Nodes;
        HasWeights = log.HasWeights;
        Times = new double[log.Count];
        Weights = new float[log.Count];
        var targets = new int[log.Count];
        var bySource = new Groups(log.Sources, Nodes.Count);
        int jobs = (Nodes.Count + SourcesPerJob - 1) / SourcesPerJob;
        work.For("Sorting contacts", jobs, job =>
        {
            int end = Math.Min(Nodes.Count, (job + 1) * SourcesPerJob);
            for (int source = job * SourcesPerJob; source < end; source++)
            {
                SortRows(log, bySource[source], bySource.StartOf(source), targets);
            }
        });
        MergeIntoLinks(bySource, targets);
    }

    public NodeIds Nodes { get; }

    public bool HasWeights { get; }

    public double[] Times { get; }

    public float[] Weights { get; }

    public List<int> LinkSources { get; } = [];

    public List<int> LinkTargets { get; } = [];

    /// <summary>Each link's first contact, and then the number of contacts.</summary>
    public List<int> LinkStarts { get; } = [];

    /// <summary>By node, whether it has had a contact by a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] NodesWithContactBy(double cutoff)
    {
        var hasContact = new bool[Nodes.Count];
        for (int link = 0; link < LinkSources.Count; link++)
        {
            if (Times[LinkStarts[link]] <= cutoff)
            {
                hasContact[LinkSources[link]] = true;
                hasContact[LinkTargets[link]] = true;
            }
        }

        return hasContact;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortRows(ContactLog log, ReadOnlySpan<int> rows, int start, int[] targets)
    {
        const int MostOnStack = 128;
        Span<long> keys = rows.Length <= MostOnStack ? stackalloc long[rows.Length] : new long[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            keys[i] = ((long)log.Targets[rows[i]] << 32) | (uint)rows[i];
        }

        keys.Sort();
        for (int i = 0; i < keys.Length; i++)
        {
            int row = (int)keys[i];
            targets[start + i] = (int)(keys[i] >> 32);
            Times[start + i] = log.Times[row];
            Weights[start + i] = HasWeights ? (float)Math.Clamp(log.Weights[row], 1e-30, 1e30) : 1;
        }

        int end = start + keys.Length;
        int linkStart = start;
        for (int next = start + 1; next <= end; next++)
        {
            if (next == end || targets[next] != targets[linkStart])
            {
                SortByTime(linkStart, next);
                linkStart = next;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByTime(int start, int end)
    {
        // Most files are in order of time already.
        for (int row = start + 1; row < end; row++)
        {
            if (Times[row] < Times[row - 1])
            {
                Times.AsSpan(start..end).Sort(Weights.AsSpan(start..end));
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeIntoLinks(Groups bySource, int[] targets)
    {
        int kept = 0;
        for (int source = 0; source < Nodes.Count; source++)
        {
            int start = bySource.StartOf(source);
            double sum = 0;
            for (int row = start; row < bySource.StartOf(source + 1); row++)
            {
                bool isNewLink = row == start || targets[row] != targets[row - 1];
                if (isNewLink)
                {
                    LinkSources.Add(source);
                    LinkTargets.Add(targets[row]);
                    LinkStarts.Add(kept);
                }

                if (isNewLink || Times[row] != Times[kept - 1])
                {
                    sum = 0;
                    kept++;
                }

                sum += Weights[row];
                Times[kept - 1] = Times[row];
                Weights[kept - 1] = (float)sum;
            }
        }

        LinkStarts.Add(kept);
    }
}
