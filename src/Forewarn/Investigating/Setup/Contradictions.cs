namespace Forewarn;

/// <summary>Refuses the facts about one node that cannot both be true.</summary>
internal sealed class Contradictions(OutbreakFacts facts, NodeIds ids, InvestigationOptions options)
{
    private const string CorrectOne = "Correct one of the two dates.";

    private readonly ILookup<int, TestResult> results = facts.Results.ToLookup(result => result.Node);
    private readonly ILookup<int, NodeEvent> events = facts.Events.ToLookup(happened => happened.Node);

    /// <exception cref="ForewarnException">The message names both rows.</exception>
    public void Refuse()
    {
        foreach (TestResult positive in facts.Results.Where(result => result.IsPositive))
        {
            CheckInfection(positive);
            CheckNegatives(positive);
        }

        foreach (NodeEvent happened in facts.Events)
        {
            CheckOrder(happened);
        }
    }

    private static bool IsBefore(Moment earlier, Moment later) => StepClock.EndOf(earlier) < later.Value;

    private static string Told(NodeEvent happened) =>
        happened.Kind switch
        {
            NodeEventKind.Suspected => $"suspected on {happened.Date}",
            NodeEventKind.Isolated => $"isolated from {happened.Date}",
            NodeEventKind.Removed => $"removed on {happened.Date}",
            _ => $"cleaned on {happened.Date}",
        };

    private void CheckInfection(TestResult positive)
    {
        if (positive.InfectedSince is not Moment since)
        {
            return;
        }

        string id = ids[positive.Node];
        if (IsBefore(positive.Date, since))
        {
            throw new ForewarnException(
                $"{positive.Place} has '{id}' positive on {positive.Date}, but infected only since {since}. {CorrectOne}"
            );
        }

        NodeEvent? suspicion = Evidence.LiveSuspicion([.. results[positive.Node]], events[positive.Node]);
        IEnumerable<NodeEvent> binding = events[positive.Node]
            .Where(each => each.Kind != NodeEventKind.Suspected || each == suspicion);
        if (binding.FirstOrDefault(each => IsBefore(each.Date, since)) is NodeEvent earlier)
        {
            throw new ForewarnException(
                $"{positive.Place} has '{id}' infected since {since}, but {earlier.Place} has it {Told(earlier)}, "
                    + $"which is earlier. {CorrectOne}"
            );
        }
    }

    private void CheckNegatives(TestResult positive)
    {
        Moment since = positive.InfectedSince ?? positive.Date;
        bool Denies(TestResult result) =>
            !result.IsPositive
            && (result.Sensitivity ?? options.Sensitivity) == 1
            && StepClock.EndOf(result.Date) >= StepClock.EndOf(since);

        if (results[positive.Node].FirstOrDefault(Denies) is TestResult negative)
        {
            string certain = negative.Sensitivity is null ? $"{Setting.Sensitivity} 1" : "a sensitivity of 1";
            throw new ForewarnException(
                $"{negative.Place} has '{ids[positive.Node]}' negative on {negative.Date}, but {positive.Place} has it "
                    + $"infected by {since}. With {certain} both cannot be true. Correct a row, or lower it."
            );
        }
    }

    /// <summary>A holding is suspected, then removed, and then cleaned. Its own row is not confirmed before it is suspected.</summary>
    private void CheckOrder(NodeEvent happened)
    {
        string id = ids[happened.Node];
        NodeEventKind? before = happened.Kind switch
        {
            NodeEventKind.Cleaned => NodeEventKind.Removed,
            NodeEventKind.Removed => NodeEventKind.Suspected,
            _ => null,
        };
        NodeEvent? first = events[happened.Node].Where(each => each.Kind == before).MinBy(each => each.Date.Value);

        // Signs may be seen at a cull and reported after it, but one row that says so has its columns mixed up.
        bool isBinding = before == NodeEventKind.Removed || first?.Place == happened.Place;
        if (first is not null && isBinding && IsBefore(happened.Date, first.Date))
        {
            throw new ForewarnException(
                $"{happened.Place} has '{id}' {Told(happened)}, but {(first.Place == happened.Place ? "" : $"{first.Place} has it ")}"
                    + $"{Told(first)}, which is later. {CorrectOne}"
            );
        }

        TestResult? own = results[happened.Node]
            .FirstOrDefault(result => result.Place == happened.Place && result.IsPositive);
        if (happened.Kind == NodeEventKind.Suspected && own is not null && IsBefore(own.Date, happened.Date))
        {
            throw new ForewarnException(
                $"{own.Place} has '{id}' positive on {own.Date}, but {Told(happened)}, which is later. {CorrectOne}"
            );
        }
    }
}
