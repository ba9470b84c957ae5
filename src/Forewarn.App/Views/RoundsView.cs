using static Forewarn.Serving.Cells;

namespace Forewarn.Serving;

/// <summary>Each team's round of each day, with what has been entered for its stops since the plan was made.</summary>
internal static class RoundsView
{
    public static object Of(Decision plan, IReadOnlyList<Entry> standing, PageWording wording)
    {
        ResultTable visits = plan.Results.Tables["visits"];
        NodeDirectory directory = plan.List.Directory;
        ILookup<string, Entry> entered = standing.Except(plan.Entries).ToLookup(entry => entry.Node);
        double[]? PlaceOf(string id) => directory.PlaceOf(id) is var (x, y) ? [x, y] : null;

        object StopAt(int row)
        {
            string id = Text(visits, row, "node")!;
            return new
            {
                Number = Number(visits, row, "stop"),
                Node = id,
                directory.Find(id)?.Description,
                Why = Text(visits, row, "why"),
                Chance = Number(visits, row, "chance_positive"),
                ZoneKm = visits.Cell(row, "zone"),
                Place = PlaceOf(id),
                Entered = entered[id],
            };
        }

        return new
        {
            Outline = DecisionView.OutlineOf(plan, wording),
            directory.PlacesAreDegrees,
            Cases = plan.Results.Summary["cases"]!.AsArray().Select(id => PlaceOf((string)id!)).OfType<double[]>(),
            Rounds = Rows(visits)
                .GroupBy(row => (Date: Text(visits, row, "date"), Team: Number(visits, row, "team")))
                .Select(round => new
                {
                    round.Key.Date,
                    round.Key.Team,
                    Stops = round.Select(StopAt),
                }),
        };
    }
}
