using System.Globalization;
using System.Text;
using OxyPlot;

namespace Forewarn.Reports;

/// <summary>Measures and shortens labels without loading a font, so that every machine draws the same figure.</summary>
internal sealed class LabelText : RenderContextBase
{
    public const string Font = "Arial, Helvetica, sans-serif";
    public const double Size = 13;

    /// <summary>About the width in DejaVu Sans or Verdana, the widest of the usual stand-ins for Arial.</summary>
    public static double Width(string text, double size = Size)
    {
        double ems = 0;
        foreach (char letter in text)
        {
            ems += letter switch
            {
                ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or 'I' or '/' => 0.32,
                '-' or '(' or ')' or 'f' or 't' or 'r' => 0.4,
                'm' or 'w' or 'M' or '%' => 0.96,
                'W' or '@' or >= '\u2000' => 1,
                _ => char.IsUpper(letter) ? 0.75 : 0.63,
            };
        }

        return ems * size;
    }

    /// <summary>Text on one line of at most this width. The middle gives way, as ids differ at their ends.</summary>
    public static string Fit(string text, double width, double size = Size)
    {
        text = Bidi.WithVisibleControls(Printable(text));
        var letters = new StringInfo(text);
        int count = letters.LengthInTextElements;
        for (int kept = Math.Min(count - 1, 60); kept > 1 && Width(text, size) > width; kept--)
        {
            string start = letters.SubstringByTextElements(0, (kept + 1) / 2);
            string end = letters.SubstringByTextElements(count - (kept / 2));
            text = $"{start}…{end}";
        }

        // OxyPlot would set what follows these as a subscript or superscript.
        return text.Replace("_{", "_\u2060{", StringComparison.Ordinal)
            .Replace("^{", "^\u2060{", StringComparison.Ordinal);
    }

    /// <summary>The text without the characters that XML forbids.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (Rune letter in text.EnumerateRunes())
        {
            printable.Append(Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString());
        }

        return printable.ToString();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Width(text ?? "", fontSize), 1.15 * fontSize);

    // OxyPlot asks for a whole render context where it only measures.
    public override int ClipCount => 0;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();
}
