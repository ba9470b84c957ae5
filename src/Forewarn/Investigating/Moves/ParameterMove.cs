namespace Forewarn;

/// <summary>Changes the parameters one by one, with the outbreak held as it is.</summary>
internal sealed class ParameterMove(OutbreakState state) : IMove
{
    /// <summary>An overrelaxed step lands this share as far from the conditional mean as it began, on the other side.</summary>
    private const double Overshoot = 0.85;

    /// <summary>The data may bear on one tail of a parameter alone, where a step that suits the rest is far too long.</summary>
    private const double ShortStep = 0.4;

    private readonly Direction[] directions = Direction.AllOf(state.Model);
    private int sweeps;
    private long work;

    public long Sweep(bool isWarmUp) => Sweep(isWarmUp, open: null);

    /// <summary>With the state's open nodes, when it holds no local spread that infected nobody.</summary>
    public long Sweep(bool isWarmUp, OpenField? open)
    {
        var density = new LogDensity(state.Model, state.Copy(), state.Rates, open);
        work = 0;
        sweeps++;
        foreach (Direction direction in directions.Where(each => each.IsDue(sweeps, open is not null)))
        {
            density =
                direction.IsSlow && open is not null && !isWarmUp
                    ? Overrelax(density, direction)
                    : Walk(density, direction, isWarmUp);
        }

        state.Use(density.Rates, density.Tally);
        state.Keep();
        return work;
    }

    private static double LengthOf(Direction direction, bool isShort) =>
        isShort ? Math.Min(ShortStep, direction.Length.Value) : direction.Length.Value;

    private LogDensity Walk(LogDensity present, Direction direction, bool isWarmUp)
    {
        double length = LengthOf(direction, isShort: !isWarmUp && state.Random.Chance(0.4));
        var (proposed, gain) = Step(present, direction, length * state.Random.NextNormal());
        bool isAccepted = -state.Random.NextExponential() < gain;
        if (isWarmUp)
        {
            direction.Length.Adapt(isAccepted);
        }

        return isAccepted ? proposed : present;
    }

    /// <summary>Adler's overrelaxation on a parabola through the density, corrected for the parabola's error.</summary>
    private LogDensity Overrelax(LogDensity present, Direction direction)
    {
        // A random walk is tuned to about this many standard deviations.
        double apart = LengthOf(direction, isShort: true) / 2.4;
        (double Mean, double Spread) StepFrom(double start, double gain)
        {
            double below = Step(present, direction, start - apart).Gain;
            double above = Step(present, direction, start + apart).Gain;
            double curvature = Math.Max(1, ((2 * gain) - below - above) / (apart * apart));
            double toMean = (above - below) / (2 * apart * curvature);
            return (Math.Clamp((1 + Overshoot) * toMean, -4, 4), Math.Sqrt((1 - (Overshoot * Overshoot)) / curvature));
        }

        var forth = StepFrom(0, 0);
        double luck = state.Random.NextNormal();
        double step = forth.Mean + (forth.Spread * luck);
        if (!double.IsFinite(step))
        {
            return present;
        }

        var (proposed, gain) = Step(present, direction, step);
        var back = StepFrom(step, gain);
        double luckBack = (-step - back.Mean) / back.Spread;
        double logProposals = Math.Log(forth.Spread / back.Spread) + (((luck * luck) - (luckBack * luckBack)) / 2);
        return -state.Random.NextExponential() < gain + logProposals ? proposed : present;
    }

    /// <summary>The density a step away, and the logarithm of its ratio to the present one, with the Jacobian.</summary>
    private (LogDensity Density, double Gain) Step(LogDensity present, Direction direction, double step)
    {
        work += 8 + (direction.IsStrength ? 0 : state.Infected.Count);
        double[] scores = [.. present.Rates.Scores];
        double logJacobian = direction.Shift(scores, step);
        LogDensity changed = double.IsFinite(logJacobian) ? present.At(scores) : present;

        // The outbreak fixes its total local spread far better than any one factor of it, so the rate makes up.
        if (direction.KeepsTotal && present.LocalEscapes < 0 && changed.LocalEscapes < 0)
        {
            scores = [.. scores];
            logJacobian += Priors.ScaleLocalRate(scores, present.LocalEscapes / changed.LocalEscapes);
            changed = double.IsFinite(logJacobian) ? changed.At(scores) : present;
        }

        return (changed, double.IsFinite(logJacobian) ? changed.Total - present.Total + logJacobian : double.NaN);
    }
}
