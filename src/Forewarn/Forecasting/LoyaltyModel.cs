namespace Forewarn;

/// <summary>The fitted parts of the paper's risk.</summary>
public sealed class LoyaltyModel
{
    internal LoyaltyModel(Transitions transitions, IReadOnlyList<PairPotentials> pairs)
    {
        double[] loyal = Defined(pairs.Select(pair => pair.Loyal));
        double[] disloyal = Defined(pairs.Select(pair => pair.Disloyal));
        Transitions = transitions;

        // A status with no values takes the other's potential, so that loyalty then changes nothing.
        DisloyalPotential = new InfectionPotential(disloyal, 0);
        LoyalPotential = new InfectionPotential(loyal, DisloyalPotential.Value);
        DisloyalPotential =
            disloyal.Length > 0 ? DisloyalPotential : new InfectionPotential(disloyal, LoyalPotential.Value);
        Warnings =
        [
            .. new[]
            {
                transitions.Warning,
                Doubt(LoyalPotential, "loyal"),
                Doubt(DisloyalPotential, "disloyal"),
                NoSignal(),
            }.OfType<string>(),
        ];
    }

    /// <summary>A model that was fitted before, without the values that it was fitted on.</summary>
    internal LoyaltyModel(Transitions transitions, double loyalPotential, double disloyalPotential)
    {
        Transitions = transitions;
        LoyalPotential = new([], loyalPotential);
        DisloyalPotential = new([], disloyalPotential);
        Warnings = [];
    }

    /// <summary>How nodes keep their status.</summary>
    public Transitions Transitions { get; }

    /// <summary>The infection potential of loyal nodes, π_L.</summary>
    public InfectionPotential LoyalPotential { get; }

    /// <summary>The infection potential of disloyal nodes, π_D.</summary>
    public InfectionPotential DisloyalPotential { get; }

    internal IReadOnlyList<string> Warnings { get; }

    /// <summary>The risk ρ of a replayed node with this status and this degree in the latest snapshot.</summary>
    public double Risk(bool isLoyal, int degree) =>
        DisloyalPotential.Value
        + ((LoyalPotential.Value - DisloyalPotential.Value) * Transitions.LoyalNext(isLoyal, degree));

    private static double[] Defined(IEnumerable<double?[]> pairs)
    {
        var values = new List<double>();
        foreach (double?[] pair in pairs)
        {
            foreach (double? value in pair)
            {
                if (value.HasValue)
                {
                    values.Add(value.Value);
                }
            }
        }

        return [.. values];
    }

    private static string? Doubt(InfectionPotential potential, string status) =>
        potential.Values.Length switch
        {
            _ when potential.IsFitted => null,
            0 => $"No past outbreak reached a {status} node, so their infection potential is unknown: "
                + "the other status's stands in, or 0 if that is unknown too.",
            < LandauMixture.FewestValues and int count => Invariant(
                $"The infection potential of {status} nodes has too few values to fit ({count}), "
            ) + "so their median is used.",
            _ => $"The infection potentials of {status} nodes show no peak that the Landau fit can find, "
                + "so their median is used.",
        };

    private string? NoSignal() =>
        LoyalPotential.Value > DisloyalPotential.Value
            ? null
            : "Loyal nodes were reinfected no more often than disloyal ones "
                + Invariant($"({LoyalPotential.Value:0.00} against {DisloyalPotential.Value:0.00}), ")
                + "so loyalty carries no signal in these data.";
}
