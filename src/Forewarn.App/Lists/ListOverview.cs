using System.Text.Json;

namespace Forewarn.Serving;

/// <summary>One row of the visit list.</summary>
internal sealed record Visit(int Rank, string Node, double RiskNow, double RiskAhead)
{
    /// <summary>The places that it has risen since the list before. A fall is negative.</summary>
    public int Rise { get; init; }

    public string? Description { get; init; }

    public string? Reason { get; init; }

    public string? Zone { get; init; }

    /// <summary>Suspect or quarantined, if it is.</summary>
    public string? Status { get; init; }

    public string? LastTest { get; init; }

    public string? LastTestDate { get; init; }
}

/// <summary>Some rows of the visit list, of all that match a filter.</summary>
internal sealed record VisitPage(IReadOnlyList<Visit> Rows, int Skip, int Size, int Total);

internal sealed record Source(string Node, double Probability)
{
    public string? Earliest { get; init; }

    public string? Likeliest { get; init; }

    public string? Latest { get; init; }
}

/// <summary>The number of infected nodes on a day, with its 90% interval.</summary>
internal sealed record Estimate(string Date, double Expected, double Low, double High)
{
    /// <summary>Null in a list that 0.2.0 kept.</summary>
    public double? Median { get; init; }
}

/// <summary>How the outbreak stood on a day, by that day's last list.</summary>
internal sealed record DayFigures(
    string Day,
    int Cases,
    int Suspects,
    int Negatives,
    Estimate Unconfirmed,
    Estimate ConfirmedAhead,
    double ChanceShrinking,
    bool IsSettled
);

/// <summary>A node whose chance of being infected now has changed since the list before.</summary>
internal sealed record Mover(string Node, double Before, double After);

internal sealed record Changes(IReadOnlyList<Mover> Rose, IReadOnlyList<Mover> Fell);

/// <summary>
/// What the page shows of a list before anything is clicked. It is kept in the case's folder, so that it is on the page
/// at once after a start, and stays there if the files can no longer be read.
/// </summary>
internal sealed record ListOverview
{
    public required Guid Id { get; init; }

    public required string Today { get; init; }

    public required string HorizonEnd { get; init; }

    /// <summary>The first day on which the outbreak may have begun.</summary>
    public string? EarliestStart { get; init; }

    public required int Positives { get; init; }

    public required int Negatives { get; init; }

    public required Estimate InfectedNow { get; init; }

    public DayFigures? Figures { get; init; }

    /// <summary>The figures of the last earlier day that had a list.</summary>
    public DayFigures? EarlierDay { get; init; }

    public required VisitPage FirstPage { get; init; }

    public required IReadOnlyList<Source> Sources { get; init; }

    /// <summary>Whether independent runs agree on the risks and the counts.</summary>
    public bool IsSettled { get; init; } = true;

    /// <summary>Whether independent runs agree on the source.</summary>
    public bool SourceIsSettled { get; init; }

    public required IReadOnlyList<Estimate> Outlook { get; init; }

    public Changes? Changes { get; init; }

    /// <summary>How far to trust the list.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required bool HasPlaces { get; init; }

    public required bool HasZones { get; init; }

    public required string Command { get; init; }

    /// <summary>The latest figures that this list knows of from before a day.</summary>
    public DayFigures? FiguresBefore(string day) =>
        Array.Find([Figures, EarlierDay], each =>
            each is not null && EntryDates.OrderOf(each.Day) < EntryDates.OrderOf(day)
        );

    // A full disk must not keep the list from the page.
    public void TrySave(string path) =>
        Saving.Try(() =>
            Saving.Replace(path, JsonSerializer.SerializeToUtf8Bytes(this with { Changes = null }, StoredJson.Line))
        );
}
