using System.Net;
using System.Text;
using OxyPlot;

namespace Forewarn.Reports;

/// <summary>OxyPlot's SVG writer, made fit for a page that holds many figures and scales them.</summary>
internal sealed class Canvas : SvgRenderContext
{
    // Half the height of a digit, in ems.
    private const double HalfHeight = 0.36;

    private Canvas(Stream stream, double width, double height)
        : base(stream, width, height, isDocument: false, new LabelText(), OxyColors.White) { }

    /// <summary>The text of an SVG file with what <paramref name="paint"/> draws.</summary>
    public static string Draw(string title, double width, double height, Action<Canvas> paint)
    {
        width = Math.Ceiling(width);
        height = Math.Ceiling(height);
        using var stream = new MemoryStream();
        using (var canvas = new Canvas(stream, width, height))
        {
            paint(canvas);
            canvas.Complete();
            canvas.Flush();
        }

        // OxyPlot's root has no viewBox, without which a figure cannot be scaled.
        string svg = Encoding.UTF8.GetString(stream.ToArray());
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        string size = Invariant($"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"");
        string name = WebUtility.HtmlEncode(Bidi.Isolated(LabelText.Printable(title)));
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size} role=\"img\" font-family=\"{LabelText.Font}\">"
            + $"<title>{name}</title>{body}\n";
    }

    /// <summary>Writes text whose middle is at <paramref name="y"/>.</summary>
    public void Write(
        double x,
        double y,
        string text,
        OxyColor colour,
        double size = LabelText.Size,
        bool bold = false,
        HorizontalAlignment align = HorizontalAlignment.Left
    ) =>
        DrawText(
            new(x, y),
            text,
            colour,
            null!,
            size,
            bold ? FontWeights.Bold : FontWeights.Normal,
            0,
            align,
            VerticalAlignment.Middle,
            null
        );

    public void Stroke(SeriesStyle style, double thickness, params ScreenPoint[] points) =>
        DrawLine(
            points,
            style.Colour,
            thickness,
            EdgeRenderingMode.PreferGeometricAccuracy,
            style.Dash.GetDashArray(),
            LineJoin.Round
        );

    public void Dot(SeriesStyle style, double x, double y) =>
        this.DrawMarker(
            new(x, y),
            style.Marker,
            null,
            style.Size,
            style.Colour,
            OxyColors.Undefined,
            0,
            EdgeRenderingMode.PreferGeometricAccuracy
        );

    public void Box(OxyRect box, OxyColor fill, OxyColor? outline = null) =>
        DrawRectangle(
            box,
            fill,
            outline ?? OxyColors.Undefined,
            outline is null ? 0 : 1,
            EdgeRenderingMode.PreferGeometricAccuracy
        );

    /// <summary>Places text by its baseline, because drawing programs ignore other alignments.</summary>
    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        double drop =
            fontSize
            * valign switch
            {
                VerticalAlignment.Top => 0.9,
                VerticalAlignment.Middle => HalfHeight,
                _ => -0.22,
            };
        var (sin, cos) = Math.SinCos(rotate * Math.PI / 180);
        base.DrawText(
            new(p.X - (drop * sin), p.Y + (drop * cos)),
            Bidi.Isolated(text ?? ""),
            c,
            null,
            fontSize,
            fontWeight,
            rotate,
            halign,
            VerticalAlignment.Bottom,
            maxSize
        );
    }

    /// <summary>Scales dashes with the line's thickness, as OxyPlot's other renderers do.</summary>
    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) =>
        base.DrawLine(
            points,
            stroke,
            thickness,
            edgeRenderingMode,
            dashArray?.Select((length, i) => thickness * (i % 2 == 0 ? length : 1.8 * length)).ToArray(),
            lineJoin
        );

    // Axes always cover their data. Clipping would only halve the markers on an edge, and repeat ids between figures.
    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }
}
