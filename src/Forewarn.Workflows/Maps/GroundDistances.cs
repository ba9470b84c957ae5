using System.Globalization;

namespace Forewarn.Workflows;

/// <summary>Refuses a grid on which a distance is not, or may not be, the distance on the ground.</summary>
internal static class GroundDistances
{
    private static readonly int[] Mercators = [3395, 3785, 3857, 4087, 900913, 102100, 102113];

    // Grids in metres whose scale is true to about 1% where they apply: UTM zones, and national grids.
    private static readonly int[] EastingFirst = Codes(
        "2056 2100 2154 2157 3003-3004 3005 3067 3310 3763 3765 3794 3812 3826 5070 5514 6330-6348 7791-7793 "
            + "7846-7859 21781 23028-23038 23700 25828-25837 26701-26722 26901-26923 27572 27700 28348-28358 28992 "
            + "29902-29903 31370 31965-31985 32601-32660 32701-32760"
    );

    // The same, among grids whose surveyors call the northing x.
    private static readonly int[] NorthingFirst = Codes(
        "2176-2180 2193 3006-3018 3021 3035 3059 3301 3346 3416 3844 5179 5186 6669-6687 6707-6709 "
            + "31254-31259 31287 31466-31469"
    );

    /// <summary>Every code that is accepted, and whether its x is the northing.</summary>
    public static IEnumerable<(int Code, bool IsNorthingFirst)> Known =>
        [.. EastingFirst.Select(code => (code, false)), .. NorthingFirst.Select(code => (code, true))];

    /// <param name="attributes">The places.</param>
    /// <param name="asked">The grid that the user named, if they named one.</param>
    /// <exception cref="ForewarnException">Distances could be wrong, or the axes could be swapped.</exception>
    public static void Require(NodeAttributes attributes, Crs? asked)
    {
        if (attributes.Grid is not Grid grid)
        {
            return;
        }

        if (asked is not null && grid.Code is int own && own != asked.Code)
        {
            throw new ForewarnException(
                $"The attributes say that they are on {new Crs(own)}, but {Setting.Crs} says {asked}. Leave it out, "
                    + "or correct the file."
            );
        }

        if ((asked?.Code ?? grid.Code) is not int code || new Crs(code).IsDegrees)
        {
            return;
        }

        string convert =
            "Convert the places to longitude and latitude: in QGIS with Export, Save Features As and EPSG:4326, "
            + "or with GDAL's ogr2ogr -t_srs EPSG:4326.";
        if (Mercators.Contains(code))
        {
            throw new ForewarnException(
                $"{new Crs(code)} is a grid for world maps. It stretches distances, so zones would be wrong. {convert}"
            );
        }

        if (!grid.IsVouchedFor && !Known.Any(known => known.Code == code))
        {
            throw new ForewarnException(
                $"{new Crs(code)} is not known to be in metres on the ground, so zones could be wrong. {convert} "
                    + $"If you know that it is in metres, and not in feet, give {Setting.GridUnit} m."
            );
        }

        if (grid.BareAxes is var (x, y) && Known.Contains((code, true)))
        {
            string text = $"On {new Crs(code)}, surveyors call the northing x and most software calls the easting x.";
            throw new ForewarnException(
                $"{text} Name the easting with {Setting.X} and the northing with {Setting.Y}: "
                    + $"{Setting.X} {y} {Setting.Y} {x}, or {Setting.X} {x} {Setting.Y} {y}."
            )
            {
                Questions =
                [
                    new($"{text} Which column is the easting?", Setting.X, [new(y, y), new(x, x)]),
                    new("Which column is the northing?", Setting.Y, [new(x, x), new(y, y)]),
                ],
            };
        }
    }

    private static int[] Codes(string ranges) =>
        [
            .. from range in ranges.Split(' ')
            let ends = Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture))
            from code in Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
            select code,
        ];
}
