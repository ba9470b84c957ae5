namespace Forewarn;

/// <summary>The mean number of new infections from one index case at steps 1, 2, … τ.</summary>
internal sealed record IncidenceCurve(string IndexCase, double[] NewInfections);
