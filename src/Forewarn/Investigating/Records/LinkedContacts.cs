namespace Forewarn;

/// <summary>
/// All contacts, by source, then target, then time, so that nothing later depends on the order of the rows. Rows of
/// one link at one time become one contact, whose weight is their sum; a row without a weight has weight 1.
/// </summary>
internal sealed class LinkedContacts
{
    private const string Stage = "Sorting contacts";
    private const int SourcesPerJob = 4096;

    public LinkedContacts(ContactLog log, Work work)
    {
        Nodes = log.Nodes;
        HasWeights = log.HasWeights;
        Times = LargePages.Uninitialized<double>(log.Count);
        Weights = LargePages.Uninitialized<float>(log.Count);
        int[] targets = LargePages.Uninitialized<int>(log.Count);
        var bySource = new Groups(log.Sources, Nodes.Count);
        var linksBefore = new int[Nodes.Count + 1];
        work.ForStretches(Stage, Nodes.Count, SourcesPerJob, (first, end) =>
        {
            for (int source = first; source < end; source++)
            {
                linksBefore[source + 1] = SortRows(log, bySource[source], bySource.StartOf(source), targets);
            }
        });

        for (int source = 0; source < Nodes.Count; source++)
        {
            linksBefore[source + 1] += linksBefore[source];
        }

        Links = new Links(linksBefore[^1]);
        work.ForStretches(Stage, Nodes.Count, SourcesPerJob, (first, end) =>
        {
            for (int source = first; source < end; source++)
            {
                MergeIntoLinks(source, linksBefore[source], bySource, targets);
            }
        });
    }

    public NodeIds Nodes { get; }

    public bool HasWeights { get; }

    /// <summary>By contact. Where rows were merged, places between the links' stretches are unused.</summary>
    public double[] Times { get; }

    public float[] Weights { get; }

    public Links Links { get; }

    /// <summary>By node, the time of its first contact; infinite when it has none.</summary>
    public double[] FirstTimes => field ??= FindFirstTimes();

    private double[] FindFirstTimes()
    {
        var firstTimes = new double[Nodes.Count];
        Array.Fill(firstTimes, double.PositiveInfinity);
        for (int link = 0; link < Links.Count; link++)
        {
            double time = Times[Links.Starts[link]];
            firstTimes[Links.Sources[link]] = double.MinNative(firstTimes[Links.Sources[link]], time);
            firstTimes[Links.Targets[link]] = double.MinNative(firstTimes[Links.Targets[link]], time);
        }

        return firstTimes;
    }

    /// <summary>Copies one source's rows in order of target and time, from a place on, and counts its links.</summary>
    private int SortRows(ContactLog log, ReadOnlySpan<int> rows, int start, int[] targets)
    {
        const int MostOnStack = 512;
        Span<long> keys = rows.Length <= MostOnStack ? stackalloc long[rows.Length] : new long[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            keys[i] = ((long)log.Targets[rows[i]] << 32) | (uint)rows[i];
        }

        keys.Sort();
        int links = 0;
        int linkStart = start;
        for (int i = 0; i < keys.Length; i++)
        {
            int place = start + i;
            targets[place] = (int)(keys[i] >> 32);
            Times[place] = log.Times[(int)keys[i]];
            Weights[place] = HasWeights ? (float)Math.Clamp(log.Weights[(int)keys[i]], 1e-30, 1e30) : 1;
            if (i + 1 == keys.Length || keys[i + 1] >> 32 != targets[place])
            {
                Times.AsSpan(linkStart..(place + 1)).Sort(Weights.AsSpan(linkStart..(place + 1)));
                linkStart = place + 1;
                links++;
            }
        }

        return links;
    }

    private void MergeIntoLinks(int source, int firstLink, Groups bySource, int[] targets)
    {
        int row = bySource.StartOf(source);
        int end = bySource.StartOf(source + 1);
        for (int link = firstLink; row < end; link++)
        {
            int start = row;
            int last = row;
            double sum = Weights[row];
            for (row++; row < end && targets[row] == targets[start]; row++)
            {
                if (Times[row] != Times[last])
                {
                    last++;
                    sum = 0;
                }

                sum += Weights[row];
                Times[last] = Times[row];
                Weights[last] = (float)sum;
            }

            Links.Set(link, source, targets[start], start, last + 1);
        }
    }
}
