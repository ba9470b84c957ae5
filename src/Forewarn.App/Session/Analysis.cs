namespace Forewarn.Serving;

internal enum AnalysisQuestion
{
    Trace,
    Assess,
}

/// <summary>Asks for tracing, or for the paper's forecast, from one node.</summary>
internal sealed record AnalysisOrder(AnalysisQuestion Question, string Node, string? From = null, string? To = null);

/// <summary>The answer to an order.</summary>
internal sealed record Analysis(AnalysisOrder Order, Results Results, string Report)
{
    public string TableFile => Order.Question == AnalysisQuestion.Trace ? "chains.xlsx" : "risk.xlsx";

    public string Title =>
        Order.Question == AnalysisQuestion.Trace
            ? $"Recorded chains of {Order.Node}"
            : $"Long-range forecast from {Order.Node}";
}
