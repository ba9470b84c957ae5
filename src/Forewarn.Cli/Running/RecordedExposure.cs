using System.CommandLine;
using System.Text.Json.Nodes;

namespace Forewarn.Cli;

/// <summary><c>assess --infected-since</c>: what the records already show, told apart from the forecast.</summary>
internal static class RecordedExposure
{
    private const int Shown = 10;

    private static readonly Option<string?> Since = OptionText.Declare("--infected-since", "TIME", "Also trace the recorded contacts of the index cases forwards from this time");

    public static Option[] Options => [Since, .. ChainArguments.All];

    /// <summary>Null when no trace is asked for.</summary>
    public static TraceOptions? Bind(ParseResult parsed)
    {
        TraceOptions options = ChainArguments.Bind(parsed);
        return parsed.GetValue(Since) is not null ? options
            : options is { StrictOrder: false, MaxDistance: null } ? null
            : throw new ForewarnException("--strict-order and --max-distance apply to traced contacts only. Add --infected-since, or leave them out.");
    }

    public static Exposure Trace(ContactInput input, string[] indexCases, TraceOptions options)
    {
        Moment since = input.ReadTime(Since)!.Value;
        Moment? end = input.ReadTime(SnapshotArguments.End);

        // --end hides later contacts from the trace as it does from the forecast.
        Moment? to = end is null ? null : input.Contacts.MomentOf(Math.Max(since.Value, TimeRange.Of(input.Contacts, null, end).Last));
        Exposure exposure = Exposure.Trace(input.Contacts, indexCases, options with { From = since, To = to, ToIsExact = true }, Since.Name);
        return since.Value >= end?.Value
            ? throw new ForewarnException($"--infected-since {since} must come before --end {end}, from which contacts are ignored. Move one of them.")
            : exposure;
    }

    public static void Add(CommandRun run, Exposure exposure, RiskList list)
    {
        run.Results.Add(exposure);
        run.Warn(exposure.Warnings);
        run.Summary["traced"] = new JsonObject
        {
            ["from"] = Json.Time(exposure.From),
            ["to"] = Json.Time(exposure.To),
            ["nodes"] = exposure.Nodes.Count,
            ["not_in_forecast"] = list.TracedOnlyCount,
        };

        string heading = $"Recorded exposure, from {exposure.From} to {exposure.To}";
        if (exposure.Nodes.Count == 0)
        {
            run.Say($"{heading}: no contact on record leaves an index case.", "");
            return;
        }

        string omitted = list.TracedOnlyCount > 0 ? Invariant($", of which the forecast omits {list.TracedOnlyCount:N0}") : "";
        run.Say($"{heading}: contacts on record lead to {Words.Count(exposure.Nodes.Count, "node")}{omitted}. The nearest:");
        run.Say(Terminal.Align([
            ["node", "distance", "first possible", "route"],
            .. exposure.Nodes.Take(Shown).Select(node => new[] { node.Id, Invariant($"{node.Distance}"), node.Time.ToString(), node.RouteText })]));
        run.Say("");
    }
}
