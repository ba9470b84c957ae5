using System.Text.Json.Nodes;

namespace Forewarn.Workflows;

/// <summary>Tells the user and the summary how far to trust an assessment.</summary>
internal static class TrackRecordAccount
{
    public static void Add(WorkflowRun run, Assessment assessment)
    {
        run.Say("", "How far to trust it: " + assessment.Trust);
        run.Summary["trust"] = run.Word(assessment.Trust);
        run.Summary["track_record"] = assessment.TrackRecord is not TrackRecord record
            ? null
            : new JsonObject
            {
                ["outbreaks"] = record.Outbreaks,
                ["top"] = record.Top,
                ["infected_in_top"] = record.InfectedInTop,
                ["infected_by_simple_rule"] = record.InfectedBySimpleRule,
                ["infected_at_random"] = record.InfectedAtRandom,
                ["unknown_share"] = record.UnknownShare,
                ["methods"] = Json.Array(record.Methods, method => new JsonObject
                {
                    ["method"] = method.Method,
                    ["infected_in_top"] = method.InfectedInTop,
                    ["average_precision"] = method.AveragePrecision,
                }),
            };
    }
}
