namespace Forewarn.Reports;

/// <summary>A self-contained HTML report, and its figures as SVG.</summary>
public sealed class Report
{
    private Report(Page page)
    {
        Figures = [.. page.Sections.SelectMany(section => section.Blocks).OfType<Gallery>().SelectMany(gallery => gallery.Present).Where(figure => figure.IsDrawn)];
        Html = Markup.Render(page);
    }

    /// <summary>The whole report. It works offline, and needs no other file.</summary>
    public string Html { get; }

    /// <summary>The figures that the report shows.</summary>
    public IReadOnlyList<Figure> Figures { get; }

    internal static string Version { get; } = typeof(Report).Assembly.GetName().Version!.ToString(3);

    /// <summary>Who to check first, for what period, and how far to trust the list.</summary>
    public static Report Of(Assessment assessment) => Of([assessment], new RunNotes { Warnings = assessment.Warnings });

    /// <summary>The same, with the nodes that recorded contacts have already exposed in front. Both must come from the same contacts.</summary>
    public static Report Of(Assessment assessment, Exposure exposure) => Of([assessment, exposure], new RunNotes { Warnings = [.. assessment.Warnings, .. exposure.Warnings] });

    /// <summary>The contact chains, on a time line and as tables.</summary>
    public static Report Of(ContactTrace trace) => Of([trace], new RunNotes { Warnings = trace.Warnings });

    /// <summary>How the validation depends on its settings.</summary>
    public static Report Of(Sweep sweep) => Of([sweep], new RunNotes { Warnings = sweep.Warnings });

    /// <summary>The network, its memory and its loyalty.</summary>
    public static Report Of(Description description) => Of([description], new RunNotes { Warnings = description.Warnings });

    /// <summary>The course and size of simulated outbreaks.</summary>
    public static Report Of(Simulation simulation) => Of([simulation], new RunNotes { Warnings = simulation.Warnings });

    /// <summary>How the paper's method would have done in the past.</summary>
    public static Report Of(LoyaltyValidation validation) => Of([validation], new RunNotes { Warnings = validation.Warnings });

    /// <summary>The same, after a comparison of methods on the same history.</summary>
    public static Report Of(LoyaltyValidation validation, MethodComparison comparison) =>
        Of([validation, comparison], new RunNotes { Warnings = [.. validation.Warnings, .. comparison.Warnings] });

    /// <summary>The page that suits these finished results.</summary>
    internal static Report Of(IReadOnlyList<object> results, RunNotes notes)
    {
        Page page = PageChoice.For(results, notes);
        notes.AddTo(page);
        return new(page);
    }

    /// <summary>Draws a throwaway report, so that the drawing code is compiled by the time that results arrive.</summary>
    internal static void WarmUp()
    {
        Mark[] marks = [new(1, 1, 0, 2), new(2, 2)];
        var page = new Page("", "", "") { Answers = { new("", "", "") } };
        page.Add(
            "",
            "",
            new Gallery(new Chart("", "", Scale.Log("", "x"), Scale.Count("", "y")).Joined("a", Ink.Main, marks).Bars("b", Ink.Main, marks).Rule("", 1).Draw("")),
            new Listing("", 1) { IsSearchable = true }.Key("", _ => "é").Count("", _ => 1).Chance("", _ => 1));
        _ = new Report(page);
    }
}
