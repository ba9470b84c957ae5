using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>
/// The interactive map of an investigation's report, for a page of your own. The three parts belong together, and
/// what is inside them may change from one release to the next.
/// </summary>
public static class ReportMap
{
    /// <summary>A JavaScript module, which exports what starts a map: OutbreakMap, Terrain and unpack.</summary>
    public static string Module => PageAssets.MapModule;

    /// <summary>The map's style sheet.</summary>
    public static string Style => PageAssets.MapStyle;

    /// <summary>Reads a file of outlines as an investigation would, to find its faults beforehand.</summary>
    /// <exception cref="ForewarnException">It cannot be drawn.</exception>
    public static void CheckBoundaries(string path) => Boundaries.Read(path);

    /// <summary>The map as a fragment of HTML, or null when the report has none.</summary>
    public static string? Of(Results results) =>
        results.LayOut().Blocks.OfType<OutbreakMap>().FirstOrDefault() is OutbreakMap map
            ? Markup.Render(MapTemplate.Of(map))
            : null;
}
