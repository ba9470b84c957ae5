namespace Forewarn;

/// <summary>How well each step suits one node's infection, given its own record and whom it must infect.</summary>
internal sealed class InfectionSteps(OutbreakModel model, TypicalRates typical)
{
    /// <summary>Once the weights have fallen to this share of their peak, earlier steps are not worked out.</summary>
    private const double Negligible = 2e-3;

    /// <summary>What those steps get, so that none is ruled out.</summary>
    private const double Least = 1e-4;

    private const double Tail = 0.1;

    private readonly double[] weights = new double[model.End];

    /// <summary>The position before which it must be infected.</summary>
    public double Deadline { get; private set; }

    /// <summary>By step up to the deadline, with a peak of 1.</summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Math.Max(0, (int)Math.Ceiling(Deadline)));

    public double Total { get; private set; }

    /// <summary>The steps that were worked out, as a measure of work.</summary>
    public int Worked { get; private set; }

    public void Weigh(int node, ReadOnlySpan<Transmission> children, Course course)
    {
        NodeHistory history = model.Evidence[node];
        Deadline = Math.Min(history.OpenUntil, model.End);
        foreach (ref readonly Transmission child in children)
        {
            Deadline = Math.Min(Deadline, child.Route == Route.Recorded ? child.Time : child.Step);
        }

        int count = Weights.Length;
        double peak = double.Epsilon;
        int step = count - 1;
        for (; step >= 0; step--)
        {
            weights[step] = history.IsOpen(step) ? WeightOf(history, step, children, course) : 0;
            peak = Math.Max(peak, weights[step]);
            if (weights[step] > 0 && weights[step] < Negligible * peak)
            {
                break;
            }
        }

        Worked = count - step;
        Total = 0;
        for (int each = 0; each < count; each++)
        {
            weights[each] = each < step ? Least : weights[each] / peak;
            Total += weights[each];
        }
    }

    /// <summary>The steps that hold most of the weight.</summary>
    public (int From, int End) Likely()
    {
        int end = Weights.Length;
        double later = 0;
        while (end > 1 && later + weights[end - 1] < Tail * Total)
        {
            end--;
            later += weights[end];
        }

        int from = end;
        while (from > 0 && later < (1 - Tail) * Total)
        {
            from--;
            later += weights[from];
        }

        return (from, end);
    }

    private double WeightOf(NodeHistory history, int step, ReadOnlySpan<Transmission> children, Course course)
    {
        double signs = Observation.SignsShown(model, course, history, step);
        double weight = Observation.ChanceOfOwnRecord(model, course, history, step);
        weight *= signs > 0 ? MathF.Exp((float)-Math.Min(80, typical.Reporting * signs)) : 1;
        Spell spell = history.SpellFrom(step);
        foreach (ref readonly Transmission child in children)
        {
            // Bounded below, so that the product over a market's many children stays a number.
            double share = course.ShareOf(child, spell);
            weight = share > 0 ? Math.Max(1e-200, weight * share) : 0;
            if (share == 0)
            {
                break;
            }
        }

        return weight;
    }
}
