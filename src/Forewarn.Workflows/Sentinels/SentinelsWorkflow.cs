using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="SentinelsRequest"/>.</summary>
internal static class SentinelsWorkflow
{
    private const int UsualWithinDays = 28;
    private const int Shown = 10;

    public static void Run(WorkflowRun run, SentinelsRequest request)
    {
        CheckAndRecord(run, request);
        InputPaths.Register(run, request.Candidates);
        var input = new ContactInput(run, request.Contacts, request.Within ?? Window.Parse("1d"));
        if (!input.IsTimed)
        {
            throw new ForewarnException(
                $"Sentinels need the time of each contact. Name its column with {Setting.Time}."
            );
        }

        input.WarnOfStrayTimes(run);
        ContactLog contacts = input.Contacts;
        double within = new TimeSettings(run, input, contacts.HasDates).Length(
            Setting.Within,
            request.Within,
            UsualWithinDays
        );
        var options = new SentinelOptions(request.Count, within)
        {
            Transmission = request.Transmission,
            Candidates = request.Candidates is string path
                ? input.ReadIds(run, path).Ids.Select(contacts.Nodes.IndexOf).ToHashSet()
                : null,
            RandomSeed = run.RandomSeed,
        };
        var plan = new SentinelPlan(contacts, request.Contacts.Undirected, options, run.Work);

        var wording = new SentinelWording(plan, (string)run.Options[Setting.Within.Key]!, contacts.HasWeights);
        run.Record(Setting.Transmission, plan.Transmission);
        run.Warn(wording.Warnings());
        Summarise(run, plan);
        Answer(run, plan, wording);
        run.Write(SentinelTable(plan).WithAttributes(run.Attributes, row => plan.Nodes[row]));
        run.Write(RecordTable(plan));
        run.Page = notes => SentinelPage.Build(plan, wording, notes);
    }

    private static void CheckAndRecord(WorkflowRun run, SentinelsRequest request)
    {
        if (request.Count < 1)
        {
            throw new ForewarnException(Invariant($"{Setting.Count} must be at least 1, not {request.Count}."));
        }

        if (request.Transmission is double chance and not (> 0 and <= 1))
        {
            throw new ForewarnException(
                Invariant($"{Setting.Transmission} must be above 0 and at most 1, not {chance}.")
            );
        }

        run.Record(Setting.Count, request.Count);
        run.Record(Setting.Candidates, request.Candidates);
    }

    private static Table SentinelTable(SentinelPlan plan) =>
        new Table("sentinels", plan.Nodes.Length)
            .Whole("rank", row => row + 1)
            .Text("node", row => plan.Ids[plan.Nodes[row]])
            .Number("share_caught", row => plan.Expected[row].Share)
            .Number("days_to_detection", row => plan.Expected[row].Time)
            .Number("size_at_detection", row => plan.Expected[row].Size);

    private static Table RecordTable(SentinelPlan plan)
    {
        SentinelRecord record = plan.Record;
        return new Table("track_record", record.IsScored ? record.Nodes.Length : 0)
            .Whole("rank", row => row + 1)
            .Text("node", row => plan.Ids[record.Nodes[row]])
            .Number("share_caught", row => record.Chosen[row].Share)
            .Number("most_suppliers", row => record.MostSupplied[row].Share)
            .Number("most_suppliers_lately", row => record.MostSuppliedLately[row].Share);
    }

    private static void Summarise(WorkflowRun run, SentinelPlan plan)
    {
        SentinelRecord record = plan.Record;
        run.Summary["nodes"] = plan.Ids.Count;
        run.Summary["outbreaks"] = plan.OutbreakCount;
        run.Summary["expected"] = JsonOf(plan.Expected[^1]);
        run.Summary["track_record"] = record.IsScored
            ? new JsonObject
            {
                ["chosen_on"] = Json.Time(record.ChosenOn),
                ["until"] = Json.Time(plan.Today),
                ["count"] = record.Nodes.Length,
                ["outbreaks"] = record.OutbreakCount,
                ["sentinels"] = JsonOf(record.Chosen[^1]),
                ["most_suppliers"] = JsonOf(record.MostSupplied[^1]),
                ["most_suppliers_lately"] = JsonOf(record.MostSuppliedLately[^1]),
            }
            : null;
    }

    private static JsonObject JsonOf(Detection detection) =>
        new()
        {
            ["share_caught"] = TableFormat.Rounded(detection.Share),
            ["days_to_detection"] = TableFormat.Rounded(detection.Time),
            ["size_at_detection"] = TableFormat.Rounded(detection.Size),
        };

    private static void Answer(WorkflowRun run, SentinelPlan plan, SentinelWording wording)
    {
        run.Say($"{wording.Expectation} {wording.Speed}");
        run.Show([
            ["rank", "node", "caught so far"],
            .. plan
                .Nodes.Take(Shown)
                .Select(
                    (node, row) =>
                        new[] { Words.Whole(row + 1), plan.Ids[node], SentinelWording.Share(plan.Expected[row]) }
                ),
        ]);
        run.Say(wording.TrackRecord, wording.Assumed);
    }
}
