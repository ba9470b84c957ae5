using static Forewarn.Serving.Cells;

namespace Forewarn.Serving;

/// <summary>Which holdings the page of zones lists.</summary>
internal enum ZoneFilter
{
    /// <summary>In a zone that is in force.</summary>
    Inside,

    /// <summary>The same, and without a negative since the zone began.</summary>
    Unvisited,

    /// <summary>On the visit list, and in no zone that is in force.</summary>
    Outside,
}

/// <summary>The zones of a plan with their dates, and the holdings in and outside them.</summary>
internal static class ZonesView
{
    private const int PageSize = 20;

    public static object Of(Decision plan, PageWording wording)
    {
        ResultTable zones = plan.Results.Tables["zones"];
        return new
        {
            Outline = DecisionView.OutlineOf(plan, wording),
            Zones = Rows(zones)
                .Select(row => new
                {
                    Case = Text(zones, row, "case"),
                    Kind = Text(zones, row, "zone"),
                    Km = Number(zones, row, "radius_km"),
                    Start = Text(zones, row, "start"),
                    Holdings = Number(zones, row, "holdings"),
                    NotVisited = Number(zones, row, "not_visited"),
                    VisitsNeeded = Number(zones, row, "visits_needed"),
                    EarliestLifting = Text(zones, row, "earliest_lifting"),
                    WaitsFor = Text(zones, row, "waits_for"),
                    Status = Text(zones, row, "status"),
                }),
        };
    }

    /// <summary>Some of the holdings, in the order of the visit list.</summary>
    /// <param name="plan">Has the zones.</param>
    /// <param name="filter">Which holdings.</param>
    /// <param name="around">The case whose zones are meant. When empty, every case.</param>
    /// <param name="skip">How many come before the page.</param>
    public static object Holdings(Decision plan, ZoneFilter filter, string around, int skip)
    {
        ResultTable inside = plan.Results.Tables["zone_holdings"];
        ILookup<string, int> rowsOf = Rows(inside)
            .Where(row => around.Length == 0 || filter == ZoneFilter.Outside || Text(inside, row, "case") == around)
            .ToLookup(row => Text(inside, row, "node")!);
        bool IsUnvisited(string id) => rowsOf[id].Any(row => Text(inside, row, "visited") == "no");
        bool Passes(string id) =>
            filter switch
            {
                ZoneFilter.Inside => rowsOf.Contains(id),
                ZoneFilter.Unvisited => IsUnvisited(id),
                _ => !rowsOf.Contains(id),
            };

        string[] ids = [.. plan.List.Holdings.Union(rowsOf.Select(rows => rows.Key)).Where(Passes)];
        return new
        {
            Rows = ids.Skip(skip)
                .Take(PageSize)
                .Select(id => new
                {
                    Node = id,
                    plan.List.Directory.Find(id)?.Description,
                    plan.List.VisitOf(id)?.RiskNow,
                    ZoneKm = rowsOf[id].Min(row => (double?)Number(inside, row, "radius_km")),
                    IsUnvisited = IsUnvisited(id),
                }),
            Skip = skip,
            Size = PageSize,
            Total = ids.Length,
        };
    }
}
