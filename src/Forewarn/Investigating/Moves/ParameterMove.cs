namespace Forewarn;

/// <summary>Changes the parameters one by one, with the outbreak held as it is.</summary>
internal sealed class ParameterMove : IMove
{
    private readonly OutbreakState state;
    private readonly Direction[] directions;
    private int sweeps;

    public ParameterMove(OutbreakState state)
    {
        this.state = state;
        int[] learned = [.. state.Model.Learned()];

        // A week's score moves all the weeks after it, but against the next it moves that week alone. A longer reach
        // and a steeper decay nearly make up for each other.
        IEnumerable<Direction> pairs = learned
            .Where(index => (Parameter)index is Parameter.Reach or >= Parameter.Drift && learned.Contains(index + 1))
            .Select(index => new Direction((Parameter)index, Next: index == (int)Parameter.Reach ? 1.5 : -1));
        directions = [.. learned.Select(index => new Direction((Parameter)index, Next: 0)), .. pairs];
    }

    public long Sweep(bool isWarmUp) => Sweep(isWarmUp, open: null);

    /// <summary>With the state's open nodes, when it holds no local spread that infected nobody.</summary>
    public long Sweep(bool isWarmUp, OpenField? open)
    {
        Outbreak outbreak = state.Copy();
        var density = new LogDensity(state.Model, outbreak, state.Rates, open);
        int tried = 0;
        sweeps++;
        foreach (Direction direction in directions.Where(each => each.IsDue(sweeps, open is not null)))
        {
            tried++;
            double[] scores = [.. density.Rates.Scores];
            double step = direction.Length.Value * state.Random.NextNormal();
            scores[(int)direction.Parameter] += step;
            if (direction.Next != 0)
            {
                scores[(int)direction.Parameter + 1] += direction.Next * step;
            }

            var (proposed, logJacobian) = direction.KeepsTotal
                ? WithSameTotal(density, density.At(scores))
                : (density.At(scores), 0);
            bool isAccepted = -state.Random.NextExponential() < proposed.Total - density.Total + logJacobian;
            density = isAccepted ? proposed : density;
            if (isWarmUp)
            {
                direction.Length.Adapt(isAccepted);
            }
        }

        state.Use(density.Rates, density.Tally);
        state.Keep();
        return tried * (30L + ((outbreak.Sent.Length + outbreak.Infected.Length) / 2));
    }

    /// <summary>The outbreak fixes its total local spread far better than any one factor of it, so the rate makes up.</summary>
    private static (LogDensity Proposed, double LogJacobian) WithSameTotal(LogDensity present, LogDensity changed)
    {
        if (present.LocalEscapes == 0 || changed.LocalEscapes == 0)
        {
            return (changed, 0);
        }

        double[] scores = [.. changed.Rates.Scores];
        var (score, logJacobian) = Priors.ScaleLocalRate(
            scores[(int)Parameter.LocalRate],
            present.LocalEscapes / changed.LocalEscapes
        );
        scores[(int)Parameter.LocalRate] = score;
        return double.IsFinite(score) ? (changed.At(scores), logJacobian) : (present, 0);
    }

    /// <param name="Parameter">The one that takes the step.</param>
    /// <param name="Next">The multiple of the step that the one after it takes.</param>
    private sealed record Direction(Parameter Parameter, double Next)
    {
        public StepLength Length { get; } = new(0.44);

        public bool KeepsTotal =>
            Parameter
                is Parameter.Latent
                    or Parameter.Duration
                    or Parameter.AfterFound
                    or Parameter.HalfLife
                    or Parameter.Reach
                    or Parameter.Decay
            || (Parameter >= Parameter.Drift && Next == 0);

        /// <summary>
        /// What the outbreak's size hangs on is tried most often. The weights of catching would change the field of
        /// the open nodes, so they are tried only without it.
        /// </summary>
        public bool IsDue(int sweep, bool hasField) =>
            Parameter switch
            {
                >= Parameter.CatchingBySize and < Parameter.PassingBySize => !hasField
                    && (sweep + (int)Parameter) % 2 == 0,
                Parameter.Transmission or Parameter.LocalRate or Parameter.Latent or Parameter.HalfLife => true,
                Parameter.Duration
                or Parameter.AfterFound
                or Parameter.Reach
                or Parameter.Decay
                or >= Parameter.Drift => (sweep + (int)Parameter + (Next == 0 ? 0 : 1)) % 2 == 0,
                _ => (sweep + (int)Parameter) % 4 == 0,
            };
    }
}
