using OxyPlot;

namespace Forewarn.Reports;

/// <summary>
/// How a series looks. The hues are Okabe and Ito's, which colour-blind readers can tell apart, and
/// series that meet in one figure also differ in marker or dash.
/// </summary>
internal sealed record SeriesStyle(
    OxyColor Colour,
    MarkerType Marker = MarkerType.Circle,
    LineStyle Dash = LineStyle.Solid,
    double Size = 3
)
{
    public static OxyColor Text { get; } = OxyColor.FromRgb(0x1C, 0x27, 0x33);

    public static OxyColor Muted { get; } = OxyColor.FromRgb(0x55, 0x62, 0x70);

    public static OxyColor Grid { get; } = OxyColor.FromRgb(0xE6, 0xEA, 0xEE);

    /// <summary>Blue is for what is forecast or measured.</summary>
    public static SeriesStyle Main { get; } = new(OxyColor.FromRgb(0x00, 0x72, 0xB2));

    /// <summary>Vermilion is for contacts that are on record.</summary>
    public static SeriesStyle Recorded { get; } = new(OxyColor.FromRgb(0xD5, 0x5E, 0x00), MarkerType.Triangle, Size: 4);

    public static SeriesStyle Loyal { get; } = new(OxyColor.FromRgb(0x00, 0x9E, 0x73));

    public static SeriesStyle Disloyal { get; } = new(OxyColor.FromRgb(0xE6, 0x9F, 0x00), MarkerType.Square);

    public static SeriesStyle Light { get; } = new(OxyColor.FromRgb(0x56, 0xB4, 0xE9), MarkerType.Square);

    public static SeriesStyle Faint { get; } = new(OxyColor.FromRgb(0xBD, 0xC5, 0xCD));

    /// <summary>Chance, null models and other things to compare with.</summary>
    public static SeriesStyle Reference { get; } = new(Muted, Dash: LineStyle.Dash);

    public static SeriesStyle IndexCase { get; } = new(Text, MarkerType.Diamond, Size: 5);

    public SeriesStyle Dashed => this with { Dash = LineStyle.Dash };

    /// <summary>One of several series that have no order, such as methods.</summary>
    public static SeriesStyle Distinct(int index) =>
        (index % 6) switch
        {
            0 => Main,
            1 => Disloyal with { Dash = LineStyle.Dash },
            2 => Loyal with { Marker = MarkerType.Triangle, Dash = LineStyle.DashDot, Size = 4 },
            3 => new(OxyColor.FromRgb(0xCC, 0x79, 0xA7), MarkerType.Diamond, LineStyle.Dot),
            4 => Light with { Dash = LineStyle.LongDash },
            _ => new(Text, MarkerType.Diamond, LineStyle.DashDotDot),
        };

    /// <summary>One of several series in order, such as snapshots: the last is the darkest.</summary>
    public static SeriesStyle InOrder(int index, int count) =>
        new(
            Shade(count > 1 ? 0.25 + (0.75 * index / (count - 1)) : 0.7),
            Distinct(count - 1 - index).Marker,
            Size: 2.6
        );

    /// <summary>From pale yellow at 0 to dark blue at 1, ever darker so that it survives grey print.</summary>
    public static OxyColor Shade(double level)
    {
        OxyColor[] stops =
        [
            OxyColor.FromRgb(0xFB, 0xF6, 0xD5),
            OxyColor.FromRgb(0xA5, 0xD0, 0x82),
            OxyColor.FromRgb(0x3A, 0xA6, 0xB0),
            Main.Colour,
            OxyColor.FromRgb(0x14, 0x23, 0x5A),
        ];
        double position = Math.Clamp(level, 0, 1) * (stops.Length - 1);
        int below = Math.Min((int)position, stops.Length - 2);
        return OxyColor.Interpolate(stops[below], stops[below + 1], position - below);
    }

    public SeriesStyle Sized(double size) => this with { Size = size };

    public OxyColor Tint(double strength) => OxyColor.Interpolate(OxyColors.White, Colour, strength);
}
