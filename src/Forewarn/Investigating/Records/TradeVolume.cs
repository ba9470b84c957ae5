using System.Runtime.CompilerServices;

namespace Forewarn;

/// <summary>How much each node has lately sent and received, by weight, for each step.</summary>
internal sealed class TradeVolume
{
    private const double HalfLifeInPeriods = 2;
    private const double HalfLifeInLookbacks = 4;
    private const int MostWeightsSampled = 2000;

    private readonly PastContacts past;
    private readonly double halfLife;
    private readonly double stepsCovered;

    public TradeVolume(PastContacts past, StepClock clock, FlowTable? flows, bool undirected)
    {
        this.past = past;
        if (flows is null)
        {
            halfLife = HalfLifeInLookbacks * clock.Lookback * clock.Length;
            double span = Math.Max(past.LastTime - past.FirstTime, clock.Lookback * clock.Length);
            stepsCovered = halfLife / Math.Log(2) * (1 - double.Exp2(-span / halfLife)) / clock.Length;
        }
        else
        {
            halfLife = HalfLifeInPeriods * (flows.Times is [.., double before, double last] ? last - before : 1);
            stepsCovered = flows.Times.Sum(Recency) * flows.Days * clock.StepsPerDay;
        }

        Sent = new double[past.NodeCount];
        Received = undirected ? Sent : new double[past.NodeCount];
        for (int link = 0; link < past.LinkCount; link++)
        {
            double volume = Of(link, weight => weight);
            Sent[past.Sources[link]] += volume;
            Received[past.Targets[link]] += volume;
        }

        int stride = 1 + (past.LinkCount / MostWeightsSampled);
        IEnumerable<int> sampled = Enumerable.Range(0, past.LinkCount / stride).Select(i => i * stride);
        TypicalWeight = Quantiles.Median(sampled.Select(link => (double)past.WeightsOf(link)[^1])) ?? 1;
    }

    public double[] Sent { get; }

    public double[] Received { get; }

    /// <summary>The median weight of a contact.</summary>
    public double TypicalWeight { get; }

    /// <summary>What a node with contacts sends in a step, on average. One busy market moves it little.</summary>
    public double SentByAverageNode() => Sent.Sum() / Math.Max(1, past.HasContact.AsSpan().Count(true));

    /// <summary>What is sent in a step by the receiver of a random unit of weight, which is who gets infected.</summary>
    public double SentOnward() =>
        Received.Sum() is > 0 and double total
            ? Received.Zip(Sent, (received, sent) => received * sent).Sum() / total
            : 0;

    /// <summary>A link's recent mean, for each step, of some measure of its contacts' weights.</summary>
    public double Of(int link, Func<float, double> measure)
    {
        ReadOnlySpan<double> times = past.TimesOf(link);
        ReadOnlySpan<float> weights = past.WeightsOf(link);
        double total = 0;
        for (int i = 0; i < times.Length; i++)
        {
            total += measure(weights[i]) * Recency(times[i]);
        }

        return total / stepsCovered;
    }

    // Old records keep a trace, so that no known link is ruled out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Recency(double time) =>
        Math.Max(1e-4f, MathF.Exp((float)((time - past.LastTime) / halfLife) * 0.6931472f));
}
