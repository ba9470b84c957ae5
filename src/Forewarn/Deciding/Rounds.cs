using System.Numerics;

namespace Forewarn;

/// <summary>Deals a day's visits out to the teams, so that each has a compact round of about the same length.</summary>
internal sealed class Rounds(Geography? geography, string?[]? regions)
{
    /// <summary>Each round is in order: its suspects first, and then always the nearest that is left.</summary>
    public List<Visit[]> Of(List<Visit> visits, int teams) =>
        [.. Split([.. visits], Math.Min(teams, visits.Count)).Select(InOrder)];

    private IEnumerable<Visit[]> Split(Visit[] visits, int teams)
    {
        if (teams <= 1)
        {
            return teams == 1 ? [visits] : [];
        }

        Vector3[] points = [.. visits.Select(PointOf).OfType<Vector3>()];
        Vector3 extent = points.Length == 0 ? default : points.Aggregate(Vector3.Max) - points.Aggregate(Vector3.Min);
        int axis = Enumerable.Range(0, 3).MaxBy(each => extent[each]);
        Visit[] sorted =
        [
            .. visits
                .OrderBy(visit => PointOf(visit)?[axis])
                .ThenBy(visit => regions?[visit.Node], StringComparer.Ordinal),
        ];
        int lower = teams / 2;
        int cut = sorted.Length * lower / teams;
        return [.. Split(sorted[..cut], lower), .. Split(sorted[cut..], teams - lower)];
    }

    private Visit[] InOrder(Visit[] visits)
    {
        List<Visit> left = [.. visits.OrderBy(visit => visit.Purpose).ThenByDescending(visit => visit.Chance)];
        List<Visit> round = [];
        while (left.Count > 0)
        {
            Vector3? here = round.Count > 0 ? PointOf(round[^1]) : null;
            Visit next = left.MinBy(visit =>
                (visit.Purpose != Purpose.Suspect, (here - PointOf(visit))?.Length() ?? float.MaxValue)
            )!;
            left.Remove(next);
            round.Add(next);
        }

        return [.. round];
    }

    private Vector3? PointOf(Visit visit) =>
        geography?.IsPlaced[visit.Node] ?? false ? geography.PointOf(visit.Node) : null;
}
