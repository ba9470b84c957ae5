using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Reads what a team holds about an outbreak: results, culls, stock periods and sizes.</summary>
internal static class OutbreakReading
{
    /// <summary>Lists the settings in the summary, and finds a missing file before a large one is read.</summary>
    public static void Register(WorkflowRun run, InvestigateRequest request)
    {
        CaseColumns cases = request.CaseColumns;
        run.Record(Setting.Cases, request.Cases);
        run.Record(Setting.CaseNode, cases.Node);
        run.Record(Setting.CaseDate, cases.Date);
        run.Record(Setting.CaseResult, cases.Result);
        run.Record(Setting.Positive, Json.Array(cases.Positive, word => word));
        run.Record(Setting.Negative, Json.Array(cases.Negative, word => word));
        run.Record(Setting.Culls, request.Culls);
        run.Record(Setting.Stocked, request.Stocked);
        run.Record(Setting.Size, request.Size);
        run.RecordIfSet(Setting.CaseSuspected, cases.Suspected);
        run.RecordIfSet(Setting.CaseIsolated, cases.Isolated);
        run.RecordIfSet(Setting.CaseRemoved, cases.Removed);
        run.RecordIfSet(Setting.CaseCleaned, cases.Cleaned);

        StockColumns stock = request.StockColumns;
        run.RecordIfSet(Setting.CullNode, stock.CullNode);
        run.RecordIfSet(Setting.CullDate, stock.CullDate);
        run.RecordIfSet(Setting.CullCleaned, stock.CullCleaned);
        run.RecordIfSet(Setting.StockNode, stock.StockNode);
        run.RecordIfSet(Setting.StockFrom, stock.StockFrom);
        run.RecordIfSet(Setting.StockTo, stock.StockTo);

        InputPaths.Register(run, request.Cases);
        InputPaths.Register(run, request.Culls);
        InputPaths.Register(run, request.Stocked);
    }

    /// <summary>Reads the lists, and gives the run its account of them.</summary>
    /// <returns>The facts, and the input whose nodes they are about. Use it in place of the one given.</returns>
    public static (OutbreakFacts Facts, ContactInput Input) Read(
        WorkflowRun run,
        ContactInput input,
        InvestigateRequest request
    )
    {
        CaseList? cases = request.Cases is null ? null : input.ReadCases(run, request.Cases, request.CaseColumns);
        StockColumns columns = request.StockColumns;
        List<NodeEvent> culls = request.Culls is null ? [] : input.ReadCulls(run, request.Culls, columns);
        var facts = new OutbreakFacts(cases?.Results ?? [])
        {
            Events = [.. cases?.Events ?? [], .. culls],
            Stocked = request.Stocked is null ? [] : input.ReadStock(run, request.Stocked, columns),
            Sizes = request.Size is null ? null : input.ReadSizes(run, request.Size),
        };
        return (facts, input);
    }
}
