using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>What the records already show, told apart from the forecast.</summary>
internal static class RecordedExposure
{
    private const int Shown = 10;

    public static TraceOptions CheckAndRecord(WorkflowRun run, AssessRequest request)
    {
        TraceOptions options = request.Chains.CheckAndRecord(run, request.Contacts);
        if (request.InfectedSince is null && request.Chains != new ChainSettings())
        {
            throw new ForewarnException(
                $"{Setting.StrictOrder} and {Setting.MaxDistance} apply to traced contacts only. "
                    + $"Add {Setting.InfectedSince}, or leave them out."
            );
        }

        run.Record(Setting.InfectedSince, request.InfectedSince);
        return options;
    }

    /// <summary>Null when no trace is asked for.</summary>
    public static Exposure? Trace(ContactInput input, AssessRequest request, TraceOptions options)
    {
        if (input.ReadTime(Setting.InfectedSince, request.InfectedSince) is not Moment since)
        {
            return null;
        }

        options = options with { From = since, ToIsExact = true };
        Moment? end = input.ReadTime(Setting.End, request.Snapshots.End);
        if (end is not null)
        {
            // The end hides later contacts from the trace as it does from the forecast.
            double lastContact = TimeRange.Of(input.Contacts, null, end).Last;
            options = options with { To = input.Contacts.MomentOf(Math.Max(since.Value, lastContact)) };
        }

        Exposure exposure = Exposure.Trace(input.Contacts, request.IndexCases, options, Setting.InfectedSince);
        if (since.Value >= end?.Value)
        {
            throw new ForewarnException(
                $"{Setting.InfectedSince} {since} must come before {Setting.End} {end}, "
                    + "from which contacts are ignored. Move one of them."
            );
        }

        return exposure;
    }

    public static void Add(WorkflowRun run, Exposure exposure, RiskList list)
    {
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

        string omitted =
            list.TracedOnlyCount > 0 ? Invariant($", of which the forecast omits {list.TracedOnlyCount:N0}") : "";
        run.Say(
            $"{heading}: contacts on record lead to {Words.Count(exposure.Nodes.Count, "node")}{omitted}. The nearest:"
        );
        run.Show([
            ["node", "distance", "first possible", "route"],
            .. exposure
                .Nodes.Take(Shown)
                .Select(node => new[] { node.Id, Invariant($"{node.Distance}"), node.Time.ToString(), node.RouteText }),
        ]);
        run.Say("");
    }
}
