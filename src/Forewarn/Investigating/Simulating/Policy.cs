namespace Forewarn;

/// <summary>A way of controlling the outbreak from tomorrow on. What is null stays as the team's practice has it.</summary>
internal sealed record Policy(string Name)
{
    public static Policy Current { get; } = new("current");

    /// <summary>The steps from a confirmation to the cull of that case and of its ring.</summary>
    public int? CullDelay { get; init; }

    public double? RingKm { get; init; }

    /// <summary>By node, whether a ring culls it. When null, it culls all.</summary>
    public bool[]? IsInRings { get; init; }

    /// <summary>Confirmed cases are culled first.</summary>
    public double CullsPerStep { get; init; } = double.PositiveInfinity;

    /// <summary>The steps for which all contacts stop.</summary>
    public int Standstill { get; init; }

    public double VaccinateKm { get; init; }

    public double VaccinationsPerStep { get; init; } = double.PositiveInfinity;

    /// <summary>The steps from a vaccination to its protection.</summary>
    public int ImmuneAfter { get; init; }

    /// <summary>The share of the vaccinated holdings that can then no longer be infected.</summary>
    public double Efficacy { get; init; }
}
