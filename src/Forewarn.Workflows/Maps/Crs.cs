using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Forewarn.Workflows;

/// <summary>The grid that coordinates are on, by its EPSG code. It labels them, and converts nothing.</summary>
internal sealed partial record Crs(int Code)
{
    // WGS84, ETRS89, NAD83, SIRGAS 2000, GDA94 and GDA2020: all within a few metres of what GeoJSON assumes.
    private static readonly int[] CodesOfDegrees = [4326, 4258, 4269, 4674, 4283, 7844];

    public bool IsDegrees => CodesOfDegrees.Contains(Code);

    /// <summary>Reads <c>EPSG:27700</c>, or the bare number.</summary>
    /// <exception cref="ForewarnException">It is neither.</exception>
    public static Crs Parse(string text)
    {
        Match match = Spelling().Match(text.Trim());
        if (!match.Success)
        {
            throw new ForewarnException(
                $"{Setting.Crs} takes an EPSG code, such as EPSG:27700 for the British National Grid, not '{text}'. "
                    + "QGIS shows the code of a layer in its properties."
            );
        }

        return new(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// The label that the run's GeoJSON files should carry, or null for none. It warns when a grid stays without one,
    /// and when the one asked for does not fit the coordinates.
    /// </summary>
    public static Crs? LabelFor(WorkflowRun run, Crs? asked)
    {
        if (run.Attributes.Places is null)
        {
            return null;
        }

        asked ??= run.Attributes.Grid?.Code is int own ? new Crs(own) : null;
        bool askedForGrid = asked is { IsDegrees: false };
        if (run.Attributes.PlacesAreDegrees)
        {
            if (askedForGrid)
            {
                run.Warn($"{Setting.Crs} {asked} was not used, because the coordinates are longitude and latitude.");
            }

            return null;
        }

        if (askedForGrid)
        {
            return asked;
        }

        run.Warn(
            "The coordinates are not longitude and latitude. They are taken to be metres on the ground, which feet and "
                + $"Web Mercator are not. Name their grid with {Setting.Crs}, such as EPSG:27700, so that this is "
                + "checked and QGIS places them."
        );
        return null;
    }

    public override string ToString() => Invariant($"EPSG:{Code}");

    /// <summary>Writes the member of GeoJSON's 2008 edition, which GDAL and QGIS still honour.</summary>
    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject("crs");
        json.WriteString("type", "name");
        json.WriteStartObject("properties");
        json.WriteString("name", Invariant($"urn:ogc:def:crs:EPSG::{Code}"));
        json.WriteEndObject();
        json.WriteEndObject();
    }

    [GeneratedRegex("^(?:EPSG *:* *)?([1-9][0-9]{3,4})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Spelling();
}
