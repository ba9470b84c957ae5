using System.Text.Json.Nodes;

namespace Forewarn.Serving;

/// <summary>What the page takes from an investigation's summary.</summary>
internal sealed class InvestigationSummary(JsonObject summary)
{
    public string Today => summary["today"]!.ToString();

    public string EarliestStart => summary["period"]!["earliest_start"]!.ToString();

    public bool IsSettled => (bool)summary["sampling"]!["settled"]!;

    public bool SourceIsSettled => (bool)summary["sampling"]!["source_settled"]!;

    public int Positives => summary["cases"]!.AsArray().Count;

    public int Negatives => (int)summary["negatives"]!;

    public Estimate InfectedNow => EstimateOf("infected_now", Today);

    public DayFigures Figures =>
        new(
            Today,
            Positives,
            summary["suspects"]!.AsArray().Count,
            Negatives,
            EstimateOf("infected_unconfirmed", Today),
            EstimateOf("confirmed_ahead", summary["period"]!["horizon_end"]!.ToString()),
            (double)summary["chance_shrinking"]!,
            IsSettled
        );

    public string[] Notes => [(string)summary["trust"]!, (string)summary["learned"]!["words"]!];

    /// <summary>By about how much chance alone moves the leading risks from one run to the next.</summary>
    public double RiskError => (double)summary["sampling"]!["risk_error"]!;

    public bool HasZones => summary["options"]!["zones"]!.AsArray().Count > 0;

    private Estimate EstimateOf(string key, string date)
    {
        double Value(string name) => (double)summary[key]![name]!;
        return new Estimate(date, Value("expected"), Value("low"), Value("high")) { Median = Value("median") };
    }
}
