namespace Forewarn;

/// <summary>A line along which a step is tried: the parameter that takes it, and what else changes with that.</summary>
internal sealed record Direction(Parameter Parameter, Direction.With Kind)
{
    /// <summary>A longer reach and a decay so much steeper nearly make up for each other.</summary>
    private const double DecayForReach = 1.5;

    public enum With
    {
        Nothing,

        /// <summary>The local rate, so that the outbreak's total local spread stays.</summary>
        SameTotal,

        /// <summary>That, and the decay.</summary>
        Decay,

        /// <summary>The next week's drift, so that the strength of only one week changes.</summary>
        WeekAlone,
    }

    public StepLength Length { get; } = new(0.44);

    public bool KeepsTotal => Kind is With.SameTotal or With.Decay;

    /// <summary>Whether it only scales the rates of whole steps, which is cheap to judge.</summary>
    public bool IsStrength => Parameter is Parameter.NewPartners or Parameter.LocalRate or >= Parameter.Drift;

    /// <summary>Whether it wanders slowly, together with the dates and the number of the infections.</summary>
    public bool IsSlow => Parameter is Parameter.Latent or Parameter.HalfLife || Kind == With.WeekAlone;

    /// <summary>The week whose drift makes up for it, unless it is of the last.</summary>
    private int? NextWeek { get; init; }

    public static Direction[] AllOf(OutbreakModel model)
    {
        Parameter[] learned = [.. model.Learned()];
        int? WeekAfter(Parameter parameter)
        {
            Parameter next = parameter == Parameter.LocalRate ? Parameter.Drift : parameter + 1;
            return learned.Contains(next) ? (int)next : null;
        }

        static bool ShapesSpread(Parameter each) =>
            each is (>= Parameter.Latent and <= Parameter.Decay and not Parameter.Carried) or >= Parameter.Drift;

        return
        [
            .. learned.Select(each => new Direction(each, ShapesSpread(each) ? With.SameTotal : With.Nothing)),
            .. learned.Where(each => each == Parameter.Reach).Select(each => new Direction(each, With.Decay)),
            .. learned
                .Where(each => each is Parameter.LocalRate or >= Parameter.Drift)
                .Select(each => new Direction(each, With.WeekAlone) { NextWeek = WeekAfter(each) }),
        ];
    }

    /// <summary>Takes a step, and returns the logarithm of how it stretches the scores.</summary>
    public double Shift(double[] scores, double step)
    {
        if (Kind == With.Decay)
        {
            scores[(int)Parameter.Decay] += DecayForReach * step;
        }

        if (NextWeek is int next)
        {
            scores[next] -= step;
        }

        if (Kind == With.WeekAlone && Parameter == Parameter.LocalRate)
        {
            return Priors.ScaleLocalRate(scores, Math.Exp(Priors.DriftSpread * step));
        }

        scores[(int)Parameter] += step;
        return 0;
    }

    /// <summary>
    /// What the outbreak's size hangs on is tried most often. The weights of catching would change the field of the
    /// open nodes, so they are tried only without it.
    /// </summary>
    public bool IsDue(int sweep, bool hasField)
    {
        int turn = sweep + (int)Parameter + (int)Kind;
        return Parameter switch
        {
            _ when Parameter == Parameter.Latent || Kind == With.WeekAlone => true,
            >= Parameter.CatchingBySize and < Parameter.PassingBySize => !hasField,
            Parameter.Transmission or Parameter.LocalRate when !hasField => true,
            >= Parameter.PassingBySize and < Parameter.Drift => turn % (hasField ? 8 : 4) == 0,
            Parameter.Duration or Parameter.AfterFound or Parameter.HalfLife => turn % 2 == 0,
            _ => turn % (hasField ? 3 : 2) == 0,
        };
    }
}
