using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>A card at the top of a report.</summary>
public sealed class ReportAnswer
{
    internal ReportAnswer(Answer answer)
    {
        Question = answer.Question;
        Headline = answer.Headline;
        Details = answer.Details;
    }

    /// <summary>What it is about.</summary>
    public string Question { get; }

    /// <summary>The answer in a few words.</summary>
    public string Headline { get; }

    /// <summary>The sentences under it.</summary>
    public IReadOnlyList<string> Details { get; }
}

/// <summary>What a report says first, and its figures, for a page of your own.</summary>
public sealed class ReportOutline
{
    private ReportOutline(Page page)
    {
        Lead = page.Lead;
        Answers = [.. page.Answers.Select(answer => new ReportAnswer(answer))];
        Figures = [.. page.Blocks.OfType<Gallery>().SelectMany(gallery => gallery.Present).Where(each => each.IsDrawn)];
    }

    /// <summary>The sentences under the title.</summary>
    public string Lead { get; }

    /// <summary>The cards, in order.</summary>
    public IReadOnlyList<ReportAnswer> Answers { get; }

    /// <summary>The figures that could be drawn.</summary>
    public IReadOnlyList<Figure> Figures { get; }

    /// <summary>Lays the report out, without writing its HTML.</summary>
    public static ReportOutline Of(Results results)
    {
        ArgumentNullException.ThrowIfNull(results);
        return new ReportOutline(results.LayOut());
    }
}
