using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="TraceRequest"/>.</summary>
internal static class TraceWorkflow
{
    private const int Shown = 10;

    public static void Run(WorkflowRun run, TraceRequest request)
    {
        TraceOptions options = request.Chains.CheckAndRecord(run, request.Contacts);
        IndexCaseChoice.CheckAndRecord(run, request.IndexCases, request.All);

        // Periods are counted in days, so Unix times are read as dates.
        var input = new ContactInput(run, request.Contacts, Window.Parse("1d"));
        input.RequireIndexCases(request.IndexCases);
        input.WarnOfStrayTimes(run);
        options = options with
        {
            From = input.ReadTime(Setting.From, request.From),
            To = input.ReadTime(Setting.To, request.To),
            ToIsExact = request.To?.Contains(':', StringComparison.Ordinal) == true,
        };
        ContactTrace trace = request.All
            ? ContactTrace.RunAll(input.Contacts, options, run.Progress, run.Cancellation)
            : ContactTrace.Run(input.Contacts, request.IndexCases, options, run.Progress, run.Cancellation);

        run.Record(Setting.From, request.From ?? trace.From.ToString());
        run.Record(Setting.To, request.To ?? trace.To.ToString());
        run.Warn(trace.Warnings);
        Summarise(run, trace, input.Contacts);
        Answer(run, trace);
        run.Write(SummaryTable(trace));
        if (!trace.IsOfAll)
        {
            run.Write(ChainTable(trace.Chains).WithAttributes(run.Attributes, row => trace.Chains[row].Node));
        }

        run.Page = notes => new TracePage(trace, notes).Build();
    }

    // EpiContactTrace's columns and nothing else, so that scripts written for it read this file.
    private static Table SummaryTable(ContactTrace trace) =>
        new Table("network_summary", trace.Summaries.Count)
            .Text("root", row => trace.Summaries[row].IndexCase)
            .Time("inBegin", _ => trace.From)
            .Time("inEnd", _ => trace.To)
            .Number("inDays", _ => trace.Period.Length)
            .Time("outBegin", _ => trace.From)
            .Time("outEnd", _ => trace.To)
            .Number("outDays", _ => trace.Period.Length)
            .Whole("inDegree", row => trace.Summaries[row].InDegree)
            .Whole("outDegree", row => trace.Summaries[row].OutDegree)
            .Whole("ingoingContactChain", row => trace.Summaries[row].IngoingChain)
            .Whole("outgoingContactChain", row => trace.Summaries[row].OutgoingChain);

    private static Table ChainTable(IReadOnlyList<TracedNode> chains) =>
        new Table("chains", chains.Count)
            .Text("index_case", row => chains[row].IndexCase)
            .Text("direction", row => chains[row].Direction == LinkDirection.In ? "in" : "out")
            .Text("node", row => chains[row].Id)
            .Whole("distance", row => chains[row].Distance)
            .Time("time", row => chains[row].Time)
            .Text("via", row => chains[row].Via)
            .Text("route", row => chains[row].RouteText);

    private static void Summarise(WorkflowRun run, ContactTrace trace, ContactLog contacts)
    {
        run.Summary["nodes"] = contacts.Nodes.Count;
        run.Summary["period"] = new JsonObject
        {
            ["from"] = Json.Time(trace.From),
            ["to"] = Json.Time(trace.To),
            ["contacts"] = trace.ContactCount,
        };
        if (!trace.IsOfAll)
        {
            run.Summary["index_cases"] = Json.Array(trace.Summaries, summary => summary.IndexCase);
        }

        run.Summary["ingoing_chains"] = Json.Sizes(trace.IngoingSizes);
        run.Summary["outgoing_chains"] = Json.Sizes(trace.OutgoingSizes);
    }

    private static void Answer(WorkflowRun run, ContactTrace trace)
    {
        string order = trace.Options.StrictOrder ? ", in strict order" : "";
        string limit = trace.Options.MaxDistance is int most ? $", for at most {Words.Count(most, "step")}" : "";
        run.Say(
            $"Traced {Words.Count(trace.ContactCount, "contact")} from {trace.From} to {trace.To}, "
                + $"both included{order}{limit}."
        );
        if (trace.Summaries is [ChainSummary only])
        {
            string sources = $"{Words.Count(only.IngoingChain, "node")} could have infected {only.IndexCase}";
            string reached = $"{only.IndexCase} could have infected {Words.Count(only.OutgoingChain, "node")}";
            string Directly(int degree) => $"{Words.Whole(degree)} of them directly";
            SayChain(run, trace, LinkDirection.In, $"Backwards: {sources}, {Directly(only.InDegree)}.");
            SayChain(run, trace, LinkDirection.Out, $"Forwards: {reached}, {Directly(only.OutDegree)}.");
            return;
        }

        run.Say(Invariant($"Of {trace.Summaries.Count:N0} index cases, these have the largest outgoing chains:"));
        run.Show([
            ["index case", "in-degree", "out-degree", "ingoing chain", "outgoing chain"],
            .. trace.Summaries.OrderByDescending(row => row.OutgoingChain).Take(Shown).Select(SummaryRow),
        ]);
    }

    private static string[] SummaryRow(ChainSummary summary)
    {
        long[] counts = [summary.InDegree, summary.OutDegree, summary.IngoingChain, summary.OutgoingChain];
        return [summary.IndexCase, .. counts.Select(Words.Whole)];
    }

    private static void SayChain(WorkflowRun run, ContactTrace trace, LinkDirection direction, string heading)
    {
        TracedNode[] nearest = [.. trace.Chains.Where(node => node.Direction == direction).Take(Shown / 2)];
        run.Say(nearest.Length > 0 ? heading + " The nearest:" : heading);
        if (nearest.Length > 0)
        {
            run.Show([
                ["node", "distance", direction == LinkDirection.In ? "last possible" : "first possible", "route"],
                .. nearest.Select(node =>
                    new[] { node.Id, Invariant($"{node.Distance}"), node.Time.ToString(), node.RouteText }
                ),
            ]);
        }
    }
}
