namespace Forewarn.Files;

/// <summary>Copies the attributes with pseudonyms: the type, the region, the columns to keep, and blurred places.</summary>
internal static class HoldingCopy
{
    private const double MetresPerDegree = 111_200;

    // About a metre.
    private const int DecimalsOfDegrees = 5;

    /// <param name="read">The attributes.</param>
    /// <param name="disguise">The key, and the columns to keep.</param>
    /// <param name="blurMetres">How far a place may be moved. When null, there are no places.</param>
    public static Table Of(AttributeTable read, Disguise disguise, double? blurMetres)
    {
        NodeAttributes attributes = read.Attributes;

        // A register in the order of its ids would give them away.
        int[] nodes = [.. read.Listed.OrderBy(node => disguise.Of(read.Nodes[node]), StringComparer.Ordinal)];
        Table table = new Table("holdings", nodes.Length).Text("id", row => disguise.Of(read.Nodes[nodes[row]]));
        List<int> kept = disguise.Kept([.. attributes.Columns.Select(column => column.Name)]);
        foreach (var (position, (name, values)) in attributes.Columns.Index())
        {
            string? role = values == attributes.Types ? "type" : null;
            role ??= values == attributes.Regions ? "region" : null;
            bool isExactPlace = blurMetres is not null && read.CoordinateNames.Contains(name);
            if ((role is not null || kept.Contains(position)) && !isExactPlace)
            {
                disguise.AddText(table, role ?? name, row => values[nodes[row]]);
            }
        }

        if (blurMetres is double metres)
        {
            var places = Array.ConvertAll(nodes, node =>
                Blurred(attributes, node, disguise.Key.OffsetOf(read.Nodes[node], metres))
            );
            table.Number(attributes.PlacesAreDegrees ? "longitude" : "easting", row => places[row]?.X);
            table.Number(attributes.PlacesAreDegrees ? "latitude" : "northing", row => places[row]?.Y);
        }

        return table;
    }

    private static (double X, double Y)? Blurred(
        NodeAttributes attributes,
        int node,
        (double East, double North) offset
    )
    {
        if (attributes.Places![node] is not var (x, y) || offset == (0, 0))
        {
            return attributes.Places[node];
        }

        if (!attributes.PlacesAreDegrees)
        {
            return (Math.Round(x + offset.East), Math.Round(y + offset.North));
        }

        double east = offset.East / (MetresPerDegree * Math.Cos(double.DegreesToRadians(y)));
        double longitude = Math.IEEERemainder(x + east, 360);
        double latitude = Math.Clamp(y + (offset.North / MetresPerDegree), -90, 90);
        return (Math.Round(longitude, DecimalsOfDegrees), Math.Round(latitude, DecimalsOfDegrees));
    }
}
