using System.Runtime.InteropServices;

namespace Forewarn;

/// <summary>The visits that the zones still need, as a plan ticks them off. One visit serves every zone that holds it.</summary>
internal sealed class Duties
{
    private readonly Zone[] zones;
    private readonly int[] left;
    private readonly Dictionary<int, List<int>> zonesOf = [];
    private readonly double[] risks;
    private int firstOpen;

    /// <summary>Zones are served in the order in which they can be lifted, and protection zones first among the undated.</summary>
    public Duties(LegalZones legal, double[] risks)
    {
        this.risks = risks;
        zones =
        [
            .. legal
                .Standing.Where(zone => zone.VisitsLeft > 0)
                .OrderBy(zone => zone.Earliest ?? int.MaxValue)
                .ThenBy(zone => zone.Km),
        ];
        left = Array.ConvertAll(zones, zone => zone.VisitsLeft);
        foreach (var (number, zone) in zones.Index())
        {
            foreach (int node in zone.Unvisited)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(zonesOf, node, out _) ??= []).Add(number);
            }
        }
    }

    /// <summary>The narrowest zone that still needs a visit to this node, if any does.</summary>
    public Zone? Needing(int node) =>
        zonesOf
            .GetValueOrDefault(node)
            ?.Where(zone => left[zone] > 0)
            .Select(zone => zones[zone])
            .MinBy(zone => zone.Km);

    public bool Needs(int node) => zonesOf.GetValueOrDefault(node)?.Exists(zone => left[zone] > 0) ?? false;

    public void Visit(int node)
    {
        if (zonesOf.Remove(node, out List<int>? served))
        {
            served.ForEach(zone => left[zone]--);
        }
    }

    /// <summary>The riskiest holding that the most pressing zone needs, with that zone. Null when none needs any.</summary>
    public (int Node, Zone Zone)? Next()
    {
        while (firstOpen < zones.Length && left[firstOpen] <= 0)
        {
            firstOpen++;
        }

        return firstOpen < zones.Length
            ? (zones[firstOpen].Unvisited.Where(zonesOf.ContainsKey).MaxBy(node => risks[node]), zones[firstOpen])
            : null;
    }

    /// <summary>Ticks off all that is left, and gives for each visit in turn the step by which its zone could be lifted.</summary>
    public List<int?> Exhaust()
    {
        List<int?> due = [];
        while (Next() is var (node, zone))
        {
            due.Add(zone.Earliest);
            Visit(node);
        }

        return due;
    }
}
