using System.Text.Json;
using Forewarn.Files;
using Forewarn.Reports;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Forewarn.Workflows;

/// <summary>The outlines in a user's GeoJSON file, to draw under a map.</summary>
internal sealed class Boundaries
{
    public const int MostMegabytes = 100;

    /// <summary>More points than this would make the report large and its map slow, so lines are simplified.</summary>
    public const int MostPoints = 150_000;

    private const double MetresPerDegree = 111_000;
    private const double NearMetres = 50_000;

    private readonly string path;
    private readonly List<Coordinate[]> lines;

    private Boundaries(string path, List<Coordinate[]> lines)
    {
        this.path = path;
        this.lines = lines;
    }

    /// <summary>Reads the polygons and lines of a file, and passes over its points.</summary>
    /// <exception cref="ForewarnException">It cannot be read, is too large, is not GeoJSON, or has no line.</exception>
    public static Boundaries Read(string path)
    {
        using JsonDocument document = Parse(path);
        List<Coordinate[]> lines = FileFaults.Guard(path, () => new GeoJsonLines(path, document.RootElement).Lines);
        if (lines.Count == 0)
        {
            throw Unusable(path, "holds no polygon or line");
        }

        return new(path, lines);
    }

    /// <summary>
    /// What to give <see cref="OutbreakMap.Boundaries"/>. There is nothing, and a warning, when the nodes have no
    /// places or the lines lie nowhere near them.
    /// </summary>
    public IReadOnlyList<(double X, double Y)[]> LinesFor(NodeAttributes attributes, Action<string> warn)
    {
        (double X, double Y)[] places = [.. (attributes.Places ?? []).OfType<(double, double)>()];
        if (places.Length == 0)
        {
            warn($"'{path}' is not drawn: a map needs coordinates in the file of {Setting.Attributes}.");
            return [];
        }

        bool areDegrees = attributes.PlacesAreDegrees;
        bool linesAreDegrees = lines.TrueForAll(line => Array.TrueForAll(line, CouldBeDegrees));
        if ((areDegrees && !linesAreDegrees) || !LiesNear(places, areDegrees))
        {
            warn(
                $"'{path}' lies nowhere near the nodes, and is not drawn. It starts at "
                    + Invariant($"{lines[0][0].X}, {lines[0][0].Y}, and a node is at {places[0].X}, {places[0].Y}. ")
                    + $"Export the file of {Setting.Boundaries} in the same coordinates as the attributes."
            );
            return [];
        }

        return [.. Simplified(areDegrees).Select(line => Array.ConvertAll(line, point => (point.X, point.Y)))];
    }

    public static ForewarnException Unusable(string path, string fault, Exception? cause = null) =>
        new(
            $"'{path}' {fault}. {Setting.Boundaries} takes polygons or lines as GeoJSON, "
                + "which QGIS writes with Export, Save Features As.",
            cause
        );

    // Some world maps pass 180 a little, or count from 0 to 360.
    private static bool CouldBeDegrees(Coordinate point) => Math.Abs(point.X) <= 361 && Math.Abs(point.Y) <= 91;

    private static JsonDocument Parse(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            byte[] bytes = JoinedStream.ReadHead(file, (MostMegabytes * 1_000_000) + 1);
            if (bytes.Length > MostMegabytes * 1_000_000)
            {
                throw new ForewarnException(
                    Invariant($"'{path}' is over {MostMegabytes} MB, the most that {Setting.Boundaries} takes. ")
                        + "Simplify it in QGIS, or keep only the area that you need."
                );
            }

            return OtherFormat(bytes) is string format
                ? throw Unusable(path, $"is {format}")
                : JsonDocument.Parse(new MemoryStream(bytes), new() { AllowTrailingCommas = true });
        }
        catch (JsonException error)
        {
            throw Unusable(path, Invariant($"is not JSON, or is cut short, at line {error.LineNumber + 1}"), error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unusable(path, $"cannot be read: {error.Message.TrimEnd('.')}", error);
        }
    }

    private static string? OtherFormat(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [] => "empty",
            [0, 0, 0x27, 0x0A, ..] => "a shapefile",
            [(byte)'P', (byte)'K', ..] => "a ZIP archive",
            [0x1F, 0x8B, ..] => "packed with gzip",
            [(byte)'<', ..] => "XML, such as KML or GML",
            _ when bytes.StartsWith("SQLite format"u8) => "a GeoPackage",
            _ => null,
        };

    private bool LiesNear((double X, double Y)[] places, bool areDegrees)
    {
        double middle = areDegrees ? Longitudes.Middle(places.Select(place => place.X)) : 0;
        var surroundings = new Envelope();
        foreach (var (x, y) in places)
        {
            surroundings.ExpandToInclude(areDegrees ? Longitudes.Near(x, middle) : x, y);
        }

        surroundings.ExpandBy(areDegrees ? NearMetres / MetresPerDegree : NearMetres);
        var extent = new Envelope(lines.SelectMany(line => line));
        double[] shifts = areDegrees ? [0, -Longitudes.FullTurn, Longitudes.FullTurn] : [0];
        return shifts.Any(shift =>
            surroundings.Intersects(new Envelope(extent.MinX + shift, extent.MaxX + shift, extent.MinY, extent.MaxY))
        );
    }

    /// <summary>The lines, made ever coarser until they fit. Specks smaller than the tolerance go.</summary>
    private List<Coordinate[]> Simplified(bool areDegrees)
    {
        const double FirstToleranceMetres = 5;
        List<Coordinate[]> simple = lines;
        double tolerance = areDegrees ? FirstToleranceMetres / MetresPerDegree : FirstToleranceMetres;
        while (simple.Sum(line => line.Length) > MostPoints)
        {
            simple =
            [
                .. simple
                    .Where(line => new Envelope(line).Diameter > tolerance)
                    .Select(line => DouglasPeuckerLineSimplifier.Simplify(line, tolerance)),
            ];
            tolerance *= 2;
        }

        return simple;
    }
}
