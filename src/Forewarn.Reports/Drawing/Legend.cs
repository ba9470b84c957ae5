using OxyPlot;

namespace Forewarn.Reports;

/// <summary>The key above a figure. It wraps, where OxyPlot's own would clip.</summary>
internal sealed class Legend(double width)
{
    private const double LineHeight = 19;
    private const double Margin = 8;
    private const double SampleWidth = 24;

    private readonly List<(string Label, SeriesStyle Style, Glyph Glyph, ScreenPoint At)> entries = [];
    private ScreenPoint next = new(Margin, 12);

    public double Height => entries.Count == 0 ? 0 : next.Y + 8;

    /// <summary>Adds an entry, unless its label is empty or already there.</summary>
    public void Add(string label, SeriesStyle style, Glyph glyph)
    {
        label = LabelText.Fit(label, width - SampleWidth - (3 * Margin));
        if (label.Length == 0 || entries.Exists(entry => entry.Label == label))
        {
            return;
        }

        double needed = SampleWidth + 5 + LabelText.Width(label);
        ScreenPoint at = next.X > Margin && next.X + needed > width - Margin ? new(Margin, next.Y + LineHeight) : next;
        entries.Add((label, style, glyph, at));
        next = new(at.X + needed + 14, at.Y);
    }

    public void Paint(Canvas canvas)
    {
        foreach (var (label, style, glyph, at) in entries)
        {
            if (glyph.HasFlag(Glyph.Area))
            {
                canvas.Box(new(at.X + 4, at.Y - 5, SampleWidth - 4, 10), style.Colour);
            }

            if (glyph.HasFlag(Glyph.Line))
            {
                canvas.Stroke(style, 1.8, at, new(at.X + SampleWidth, at.Y));
            }

            if (glyph.HasFlag(Glyph.Dot))
            {
                canvas.Dot(
                    style.Sized(Math.Max(3, style.Size)),
                    at.X + (glyph == Glyph.Dot ? SampleWidth - 6 : SampleWidth / 2),
                    at.Y
                );
            }

            canvas.Write(at.X + SampleWidth + 5, at.Y, label, SeriesStyle.Text);
        }
    }
}

[Flags]
internal enum Glyph
{
    Line = 1,
    Dot = 2,
    Area = 4,
}
