namespace Forewarn.Reports;

/// <summary>A self-contained HTML report, and its figures as SVG.</summary>
public sealed class Report
{
    private Report(Page page)
    {
        IEnumerable<Figure> figures = page.Blocks.OfType<Gallery>().SelectMany(gallery => gallery.Present);
        Figures = [.. figures.Where(figure => figure.IsDrawn)];
        Html = Markup.Render(page);
    }

    /// <summary>The whole report. It works offline, and needs no other file.</summary>
    public string Html { get; }

    /// <summary>The figures that the report shows.</summary>
    public IReadOnlyList<Figure> Figures { get; }

    /// <summary>Who to check first, for what period, and how far to trust the list.</summary>
    public static Report Of(Assessment assessment) =>
        Of(assessment.Warnings, notes => new AssessmentPage(assessment, null, notes).Build());

    /// <summary>The same, led by the nodes that were exposed on record, in the same contacts.</summary>
    public static Report Of(Assessment assessment, Exposure exposure) =>
        Of([.. assessment.Warnings, .. exposure.Warnings], notes =>
            new AssessmentPage(assessment, exposure, notes).Build()
        );

    /// <summary>The contact chains, on a time line and as tables.</summary>
    public static Report Of(ContactTrace trace) => Of(trace.Warnings, notes => new TracePage(trace, notes).Build());

    /// <summary>How the validation depends on its settings.</summary>
    public static Report Of(Sweep sweep) => Of(sweep.Warnings, notes => SweepPage.Build(sweep, notes));

    /// <summary>The network, its memory and its loyalty.</summary>
    public static Report Of(Description description) =>
        Of(description.Warnings, notes => DescriptionPage.Build(description, notes));

    /// <summary>The course and size of simulated outbreaks.</summary>
    public static Report Of(Simulation simulation) =>
        Of(simulation.Warnings, notes => SimulationPage.Build(simulation, notes));

    /// <summary>How the paper's method would have done in the past.</summary>
    public static Report Of(LoyaltyValidation validation) =>
        Of(validation.Warnings, notes => new ValidationPage(validation, null, notes).Build());

    /// <summary>The same, after a comparison of methods on the same history.</summary>
    public static Report Of(LoyaltyValidation validation, MethodComparison comparison) =>
        Of([.. validation.Warnings, .. comparison.Warnings], notes =>
            new ValidationPage(validation, comparison, notes).Build()
        );

    /// <summary>The page, closed by what is known about its run.</summary>
    internal static Report Of(Page page, RunNotes notes)
    {
        notes.AddTo(page);
        return new(page);
    }

    private static Report Of(IReadOnlyList<string> warnings, Func<RunNotes, Page> layOut)
    {
        var notes = new RunNotes { Warnings = warnings };
        return Of(layOut(notes), notes);
    }

    /// <summary>Draws a throwaway report, so that the drawing code is compiled before results arrive.</summary>
    internal static void WarmUp()
    {
        Mark[] marks = [new(1, 1, 0, 2), new(2, 2)];
        var page = new Page("", "", "") { Answers = { new("", "", "") } };
        page.Add(
            "",
            "",
            new Gallery(
                new Chart("", "", Scale.Log("", "x"), Scale.Count("", "y"))
                    .Joined("a", SeriesStyle.Main, marks)
                    .Bars("b", SeriesStyle.Main, marks)
                    .Rule("", 1)
                    .Draw("")
            ),
            new Listing("", 1) { IsSearchable = true }
                .Key("", _ => "é")
                .Count("", _ => 1)
                .Chance("", _ => 1)
        );
        _ = new Report(page);
    }
}
