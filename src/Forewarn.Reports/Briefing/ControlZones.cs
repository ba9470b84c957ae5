namespace Forewarn.Reports;

/// <summary>Which zone around the cases each listed node lies in.</summary>
internal sealed class ControlZones(Investigation investigation, IEnumerable<double> radiiKm)
{
    /// <summary>A risk at least this high is worth a visit, wherever the node lies.</summary>
    public const double HighRisk = 0.1;

    /// <summary>From the narrowest. There are none without places.</summary>
    public double[] RadiiKm { get; } = investigation.Model.Local is null ? [] : [.. radiiKm.Distinct().Order()];

    /// <summary>The nodes that a team which keeps to the zones would miss, the highest risk first.</summary>
    public int[] HighRisksOutside =>
        field ??=
            RadiiKm.Length == 0
                ? []
                :
                [
                    .. investigation
                        .Ranking.TakeWhile(node => investigation.Risks.Now[node] >= HighRisk)
                        .Where(node => Of(node) is null),
                ];

    /// <summary>The radius of the narrowest zone that holds the node, or null when none does.</summary>
    public double? Of(int node)
    {
        double? km = investigation.Nearest.Of(node)?.Km;
        int zone = Array.FindIndex(RadiiKm, radius => km <= radius);
        return zone < 0 ? null : RadiiKm[zone];
    }
}
