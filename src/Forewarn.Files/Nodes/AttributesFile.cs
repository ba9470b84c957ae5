using System.Globalization;

namespace Forewarn.Files;

internal static class AttributesFile
{
    public static NodeAttributes Read(string path, NodeIds nodes)
    {
        string[][] rows = File.Exists(path) ? [.. File.ReadLines(path).Select(line => line.Split(','))] : throw new ForewarnException($"The file '{path}' does not exist. Check the path.");
        (string Name, string?[] Values)[] columns = [.. rows[0].Skip(1).Select(name => (name, new string?[nodes.Count]))];
        foreach (string[] row in rows.Skip(1))
        {
            for (int node = nodes.IndexOf(row[0]), i = 1; node >= 0 && i < row.Length && i <= columns.Length; i++)
            {
                columns[i - 1].Values[node] = row[i].Length > 0 ? row[i] : null;
            }
        }

        string?[]? Named(params string[] names) => Array.Find(columns, column => names.Contains(column.Name, StringComparer.OrdinalIgnoreCase)).Values;
        string?[]? x = Named("longitude", "lon", "x"), y = Named("latitude", "lat", "y");
        return new NodeAttributes
        {
            Columns = columns,
            Types = Named("type"),
            Regions = Named("region"),
            Places = x is null || y is null ? null : [.. x.Zip(y, (a, b) => double.TryParse(a, CultureInfo.InvariantCulture, out double east) && double.TryParse(b, CultureInfo.InvariantCulture, out double north) ? (east, north) : ((double, double)?)null)],
            PlacesAreDegrees = Named("x") is null,
        };
    }
}
