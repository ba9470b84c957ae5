namespace Forewarn;

/// <summary>
/// The paper's memory-driven model of a directed network that changes over time. The defaults are its high-memory
/// regime.
/// </summary>
public sealed record MemoryModel
{
    private const int MostNodes = 20_000_000;
    private const int MostSteps = 1_000;
    private const int SteepestExponent = 50;

    /// <summary>The number of nodes, N, from 2 to 20 million.</summary>
    public int Size { get; init; } = 10_000;

    /// <summary>The number of snapshots, from 1 to 1,000.</summary>
    public int Snapshots { get; init; } = 6;

    /// <summary>The chance p_α that an active node keeps each of its in-neighbours.</summary>
    public double Memory { get; init; } = 0.7;

    /// <summary>The chance b, above 0, that an inactive node becomes active.</summary>
    public double Activation { get; init; } = 0.7;

    /// <summary>The chance d that an active node becomes inactive.</summary>
    public double Deactivation { get; init; } = 0.2;

    /// <summary>The exponent γ, above 1, of the power law of new in-stubs.</summary>
    public double InExponent { get; init; } = 2.25;

    /// <summary>The exponent δ, above 1, of the power law of out-stubs.</summary>
    public double OutExponent { get; init; } = 2.75;

    /// <summary>The number of steps, from 0 to 1,000, that are discarded before the first snapshot.</summary>
    public int BurnIn { get; init; } = 20;

    /// <summary>
    /// Whether an inactive node also loses its outgoing links. The paper's closed forms hold when it does not.
    /// </summary>
    public bool IsolateInactive { get; init; }

    // The chance that a node which stays active keeps one given link.
    private double Kept => IsolateInactive ? Memory * (1 - Deactivation) : Memory;

    /// <summary>
    /// The closed form for the chance f that a link is in the next snapshot too. Null when
    /// <see cref="InExponent"/> is 2 or less, because its zeta term then diverges.
    /// </summary>
    public double? LinkMemory()
    {
        if (InExponent <= 2)
        {
            return null;
        }

        double active = Activation * (1 - Deactivation) / (Activation + Deactivation);
        double drawnAgain = active * Zeta.Function(InExponent - 1) / Zeta.Function(InExponent) / Size;
        return (1 - Deactivation) * (Kept + drawnAgain);
    }

    /// <summary>
    /// The closed form for the chance that a node of this in-degree keeps no in-neighbour, so that its loyalty is 0.
    /// </summary>
    public double ZeroLoyalty(int degree) => Deactivation + ((1 - Deactivation) * Math.Pow(1 - Kept, degree));

    /// <summary>One realisation. Nodes are named 1 to N, and times are 1, 2, 3…</summary>
    /// <exception cref="ForewarnException">
    /// A parameter is out of range, or there would be more than 100 million links.
    /// </exception>
    public ContactLog Generate(
        int randomSeed = 1,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Check();
        return new MemoryProcess(this, randomSeed).Run(progress, cancellationToken);
    }

    internal void Check()
    {
        Require(Size is >= 2 and <= MostNodes, Setting.Size, Invariant($"from 2 to {MostNodes}"), Size);
        Require(Snapshots is >= 1 and <= MostSteps, Setting.Snapshots, Invariant($"from 1 to {MostSteps}"), Snapshots);
        Require(BurnIn is >= 0 and <= MostSteps, Setting.BurnIn, Invariant($"from 0 to {MostSteps}"), BurnIn);
        Require(Memory is >= 0 and <= 1, Setting.Memory, "from 0 to 1", Memory);
        Require(Activation is > 0 and <= 1, Setting.Activation, "above 0 and at most 1", Activation);
        Require(Deactivation is >= 0 and <= 1, Setting.Deactivation, "from 0 to 1", Deactivation);
        Require(
            InExponent is > 1 and <= SteepestExponent,
            Setting.InExponent,
            Invariant($"above 1 and at most {SteepestExponent}"),
            InExponent
        );
        Require(
            OutExponent is > 1 and <= SteepestExponent,
            Setting.OutExponent,
            Invariant($"above 1 and at most {SteepestExponent}"),
            OutExponent
        );
    }

    private static void Require(bool holds, Setting setting, string range, double value)
    {
        if (!holds)
        {
            throw new ForewarnException(Invariant($"{setting} must be {range}, not {value}."));
        }
    }
}
