using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Turns one batch's rows into contacts, and counts those that cannot be.</summary>
/// <param name="batch">The rows.</param>
/// <param name="nodes">The node of each of the batch's id spellings.</param>
/// <param name="times">The value of each time spelling, NaN when it is bad.</param>
/// <param name="weights">The same for weights.</param>
/// <param name="header">The nodes that the names of the source and target columns would be.</param>
internal sealed class BatchContacts(
    RowBatch batch,
    int[] nodes,
    double[] times,
    double[]? weights,
    (int Source, int Target) header
)
{
    public int Kept { get; private set; }

    /// <summary>The contacts kept for each time spelling.</summary>
    public int[] PerTime { get; } = new int[times.Length];

    /// <summary>For each reason, the rows skipped and the spelling at fault on the first of them.</summary>
    public Dictionary<string, (long Count, int Spelling)> Skipped { get; } = [];

    public long SelfContacts { get; private set; }

    /// <summary>Writes the contacts from <paramref name="offset"/> on, and lets go of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ContactColumns columns, int offset)
    {
        int at = offset,
            left = batch.Count,
            stride = batch.Stride;
        int[] perTime = PerTime,
            sources = columns.Sources,
            targets = columns.Targets;
        bool[] isUsed = columns.IsUsed;
        foreach (int[] page in batch.Pages)
        {
            for (int i = 0; i < page.Length && left > 0; i += stride, left--)
            {
                int source = nodes[page[i]],
                    target = nodes[page[i + 1]];
                double time = times[page[i + 2]],
                    weight = weights is null ? 1 : weights[page[i + 3]];
                if ((source | target) < 0)
                {
                    Skip(SkipReasons.MissingId, page[source < 0 ? i : i + 1]);
                }
                else if (source == header.Source && target == header.Target)
                {
                    Skip(SkipReasons.RepeatedHeader, page[i]);
                }
                else if (double.IsNaN(time))
                {
                    Skip(SkipReasons.BadTime, page[i + 2]);
                }
                else if (source == target)
                {
                    SelfContacts++;
                }
                else if (!(weight > 0))
                {
                    Skip(SkipReasons.BadWeight, page[i + 3]);
                }
                else
                {
                    // Written only once, so that threads do not fight over these cache lines.
                    if (!isUsed[source] || !isUsed[target])
                    {
                        isUsed[source] = isUsed[target] = true;
                    }

                    columns.Weights?[at] = weight;
                    (sources[at], targets[at], columns.Times[at]) = (source, target, time);
                    perTime[page[i + 2]]++;
                    at++;
                }
            }
        }

        Kept = at - offset;
        batch.Pages.Clear();
    }

    private void Skip(string reason, int spelling) =>
        Skipped[reason] = Skipped.TryGetValue(reason, out var earlier)
            ? (earlier.Count + 1, earlier.Spelling)
            : (1, spelling);
}
