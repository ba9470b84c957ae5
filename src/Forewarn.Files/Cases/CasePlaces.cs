namespace Forewarn.Files;

/// <summary>A holding that only the list of cases knows. Its node is numbered after the known ones, in order.</summary>
internal sealed record AddedHolding(string Id, (double X, double Y) Place);

/// <summary>Finds the holding of a case that has coordinates but no known id, or adds one.</summary>
internal sealed class CasePlaces(DatedList list, CoordinateColumns columns)
{
    private const double SameHoldingMetres = 100;
    private const double FarMetres = 300_000;
    private const double MetresPerDegree = 111_200;

    private readonly NodeAttributes attributes = list.Context.Attributes;
    private readonly Dictionary<(string Id, double X, double Y), int> settled = [];

    public List<AddedHolding> Added { get; } = [];

    /// <summary>The list's columns of coordinates, if it is clear which they are. They get their roles.</summary>
    public static CoordinateColumns? Take(ColumnChooser chooser)
    {
        var apart = new ColumnChooser(chooser.TableName, chooser.Free, chooser.HasHeader);
        CoordinateColumns? found = CoordinateColumns.Choose(apart, new ReadOptions(), new ReadingNotes());
        if (found is not null)
        {
            chooser.Take(Setting.X, found.East.Main);
        }

        if (found is { ArePoints: false })
        {
            chooser.Take(Setting.Y, found.North.Main);
        }

        return found;
    }

    /// <summary>The row with its node, if its place gives it one. The account says how.</summary>
    public ListRow Settle(ListRow row)
    {
        if (row.IsKnown || list.Context.Excluded.Contains(row.Id) || PlaceOf(row) is not { } place)
        {
            return row;
        }

        string id = CellText.IsNoId(row.Id) ? Invariant($"at {place.X} {place.Y}") : row.Id;
        if (!settled.TryGetValue((id, place.X, place.Y), out int node))
        {
            node = NodeAt(row, id, place);
            settled[(id, place.X, place.Y)] = node;
        }

        return row with
        {
            Node = node,
        };
    }

    private int NodeAt(ListRow row, string id, (double X, double Y) place)
    {
        NodeIds nodes = list.Context.Nodes;
        int earlier = Added.FindIndex(holding => holding.Id == id);
        if (earlier >= 0)
        {
            return nodes.Count + earlier;
        }

        (double Metres, int Node)[] nearest =
        [
            .. Enumerable
                .Range(0, nodes.Count)
                .Where(node => attributes.Places![node] is not null)
                .Select(node => (Metres(place, attributes.Places![node]!.Value), node))
                .Order()
                .Take(2),
        ];
        string subject = $"{list.Place(row.Text)}{(row.Id.Length > 0 ? $" ({CellText.Quote(row.Id)})" : "")}";
        if (nearest is [] or [{ Metres: > FarMetres }, ..])
        {
            return -1;
        }

        // Of two holdings in one yard, the place does not say which.
        if (nearest.Count(one => one.Metres <= SameHoldingMetres) == 1)
        {
            var (metres, node) = nearest[0];
            list.Table.Notes.Account.Add(
                $"{subject} was matched by place to {CellText.Quote(nodes[node])}, {Words.Whole((long)metres)} m away."
            );
            return node;
        }

        if (!list.Context.AddsHoldings || nodes.IndexOf(id) >= 0)
        {
            return -1;
        }

        Added.Add(new AddedHolding(id, place));
        list.Table.Notes.Account.Add($"{subject} was added as a new holding, {CellText.Quote(id)}, with no contacts.");
        return nodes.Count + Added.Count - 1;
    }

    private (double X, double Y)? PlaceOf(ListRow row)
    {
        if (attributes.Places is null || columns.East is not { Minutes: null, Side: null })
        {
            return null;
        }

        double? Number(InputColumn column) =>
            attributes.PlacesAreDegrees ? CoordinateText.Degrees(row[column]) : NumberText.ParseEither(row[column]);
        (double X, double Y)? place = columns.PointOf(row[columns.East.Main]);
        if (!columns.ArePoints && Number(columns.East.Main) is double x && Number(columns.North.Main) is double y)
        {
            place = (x, y);
        }

        bool isOtherKind = columns.SayDegrees
            ? !attributes.PlacesAreDegrees
            : columns.SayGrid && attributes.PlacesAreDegrees;
        double scale = attributes.Grid?.MetresPerUnit ?? 1;
        return isOtherKind || place is not { } found || found == (0, 0) ? null : (found.X * scale, found.Y * scale);
    }

    private double Metres((double X, double Y) one, (double X, double Y) other)
    {
        if (!attributes.PlacesAreDegrees)
        {
            return double.Hypot(one.X - other.X, one.Y - other.Y);
        }

        double east = (one.X - other.X) * Math.Cos(double.DegreesToRadians(other.Y));
        return MetresPerDegree * double.Hypot(east, one.Y - other.Y);
    }
}
