using System.Text.RegularExpressions;

namespace Forewarn.Files;

/// <summary>Brings places on a grid to metres, from which zones and local spread are measured.</summary>
internal static partial class GridUnits
{
    private const int MetresPerKm = 1_000;

    // Read as metres, the kilometres of a whole country would be one farmyard.
    private const int LeastSpan = 1_000;
    private const int ManyPlaces = 100;
    private const int LeastSpanOfMany = 3_000;

    /// <summary>Converts the places where they are, and says what is known of their grid.</summary>
    /// <exception cref="ForewarnException">The unit is open, or is neither metres nor kilometres.</exception>
    public static Grid ToMetres(
        (double X, double Y)?[] places,
        CoordinateColumns columns,
        TableSource table,
        ReadingNotes notes,
        ReadOptions options
    )
    {
        InputColumn east = columns.East.Main;
        double scale = Typed(options.GridUnit) ?? InName(east, table) ?? RequireWide(places, table);
        if (scale != 1)
        {
            for (int node = 0; node < places.Length; node++)
            {
                places[node] = places[node] is var (x, y) ? (x * scale, y * scale) : null;
            }

            notes.Account.Add("The coordinates are kilometres, and the maps hold them as metres.");
        }

        Match code = EpsgCode().Match(table.GridName ?? east.Values.FirstOrDefault(""));
        bool isBare = options.X is null && !columns.ArePoints && !columns.SayEast && table.GridName is null;
        return new Grid
        {
            Code = code.Success ? (int?)NumberText.Parse(code.Groups[1].Value, '.') : null,
            MetresPerUnit = scale,
            IsVouchedFor = options.GridUnit is not null,
            BareAxes = isBare ? (east.Name, columns.North.Main.Name) : null,
        };
    }

    private static double? Typed(string? unit) =>
        unit?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "m" => 1,
            "km" => MetresPerKm,
            _ => throw new ForewarnException($"{Setting.GridUnit} takes m or km, not '{unit}'."),
        };

    private static double? InName(InputColumn east, TableSource table)
    {
        if (east.Says(["ft", "feet", "foot", "usft", "mi", "miles"]))
        {
            throw new ForewarnException(
                $"Column {east.Label} of '{table.Name}' is not in metres, so distances would be wrong. "
                    + $"Convert the coordinates to longitude and latitude, or do without them with {Setting.X} none."
            );
        }

        if (east.Says(["km", "kilometres", "kilometers"]))
        {
            return MetresPerKm;
        }

        return east.Says(["m", "metres", "meters"]) ? 1 : null;
    }

    private static double RequireWide((double X, double Y)?[] places, TableSource table)
    {
        var xs = new Extent();
        var ys = new Extent();
        int count = 0;
        foreach (var (x, y) in places.OfType<(double, double)>())
        {
            xs.Add(x);
            ys.Add(y);
            count++;
        }

        double span = Math.Max(xs.Span, ys.Span);
        if (span == 0 || span >= (count < ManyPlaces ? LeastSpan : LeastSpanOfMany))
        {
            return 1;
        }

        string text =
            $"If the coordinates in '{table.Name}' are metres, all holdings lie within {Words.Amount(span)} m.";
        throw new ForewarnException($"{text} Choose with {Setting.GridUnit} km or {Setting.GridUnit} m.")
        {
            Questions = [new(text, Setting.GridUnit, [new("km", "They are kilometres"), new("m", "They are metres")])],
        };
    }

    [GeneratedRegex(
        @"(?:EPSG[:/ ]+(?:[0-9.]+[:/])?|SRID=)([0-9]{4,6})\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex EpsgCode();
}
