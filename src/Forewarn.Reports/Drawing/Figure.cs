namespace Forewarn.Reports;

/// <summary>One figure of a <see cref="Report"/>, which can also stand alone.</summary>
public sealed class Figure
{
    internal Figure(string name, string title, string caption, string svg, FigureNumbers numbers)
    {
        Name = name;
        Title = title;
        Caption = caption;
        Svg = svg;
        Numbers = numbers;
    }

    /// <summary>The file name without its extension, such as <c>risk_by_rank</c>.</summary>
    public string Name { get; }

    /// <summary>What the figure shows.</summary>
    public string Title { get; }

    /// <summary>How to read it.</summary>
    public string Caption { get; }

    /// <summary>The picture, as the text of an SVG file.</summary>
    public string Svg { get; }

    internal FigureNumbers Numbers { get; }

    /// <summary>A wide figure scrolls on a phone, where shrinking would make it unreadable.</summary>
    internal bool IsWide { get; init; }

    internal bool IsDrawn => Svg.Length > 0;

    /// <summary>Stands where a figure would, and says why there is none.</summary>
    internal static Figure Absent(string name, string title, string why) => new(name, title, why, "", new([], []));
}
