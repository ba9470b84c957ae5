namespace Forewarn;

/// <summary>What the reader of an investigation should know, and what would help.</summary>
internal static class InvestigationWarnings
{
    private const int FewestCasesUnexplained = 2;

    public static IEnumerable<string> Of(Investigation investigation) =>
        new[]
        {
            OfHistory(investigation),
            OfPlaces(investigation),
            OfUnknownSources(investigation),
            OfSettling(investigation.Agreement),
            OfSource(investigation.Agreement),
            OfRecord(investigation),
        }.OfType<string>();

    private static string? OfHistory(Investigation investigation)
    {
        Background background = investigation.Inference.Background;
        if (background.Past.LinkCount == 0)
        {
            return investigation.Model.Local is null
                ? "No contact is on record by today and no node has a place, so nothing ties any node to the cases. "
                    + $"Give contacts, or coordinates in a file of {Setting.Attributes}."
                : null;
        }

        if (background.Flows is not null)
        {
            return "The records are totals, not dated contacts, so every contact is supposed and the answer is wide. "
                + "Dated contacts from the time of the outbreak would sharpen it.";
        }

        if (background.IsWithoutCurrentRecords)
        {
            Moment last = new(background.Past.LastTime, investigation.Clock.HasDates);
            return $"The records end on {last}, and are not complete for any part of the lookback, so the contacts "
                + "that matter are supposed and the answer is wide. Newer records would sharpen it.";
        }

        ContactForecast contacts = investigation.Inference.Contacts;
        return contacts.IsLearned || (contacts.Missing ?? contacts.Coming) is null
            ? null
            : "The history is too thin to learn from, so the contacts that are not on record are supposed to follow "
                + "its average. A longer history would sharpen the answer.";
    }

    private static string? OfPlaces(Investigation investigation)
    {
        OutbreakModel model = investigation.Model;
        int[] unplaced = model.Local is null ? [] : Array.FindAll(model.KnownNodes, node => !model.Local.Reaches(node));
        if (unplaced.Length == 0)
        {
            return null;
        }

        int[] cases = Array.FindAll(unplaced, model.Evidence.IsCase);
        string example = investigation.Nodes[cases.Length > 0 ? cases[0] : unplaced[0]];
        string among = cases.Length > 0 ? $", {Words.Count(cases.Length, "case")} among them" : "";
        return $"No place is known for {Words.Count(unplaced.Length, "node")}{among}, such as '{example}'. "
            + "They keep their other routes, but are left out of local spread, the zones and the map.";
    }

    private static string? OfUnknownSources(Investigation investigation)
    {
        int cases = investigation.Model.Evidence.Cases.Count;
        RouteShare? unknown = Array.Find(investigation.Learned.Routes, route => route.Kind == RouteKind.Unknown);
        if (cases < FewestCasesUnexplained || !(unknown?.ChanceOfMost > 0.5))
        {
            return null;
        }

        return "No known route links most of the cases, so they are put down to unknown sources. "
            + $"A longer {Setting.Lookback}, more contacts, or coordinates in {Setting.Attributes} may link them.";
    }

    private static string? OfSettling(Agreement agreement)
    {
        if (agreement.IsSettled)
        {
            return null;
        }

        string cause = agreement.RestsOnFew
            ? "its risks rest on a few of the possible outbreaks"
            : Invariant($"independent runs differ by about {agreement.RiskError:0.00} in the leading risks ")
                + Invariant($"and {agreement.TotalError:0%} in the total");
        return $"The inference has not settled: {cause}. "
            + $"The order may change too: raise {Setting.Effort}, or compare with another {Setting.RandomSeed}.";
    }

    private static string? OfSource(Agreement agreement) =>
        agreement.IsSourceSettled
            ? null
            : "The source has not settled: independent runs name different ones. Take those listed as examples, and "
                + "do not rely on their probabilities. An investigation of the first few cases alone suits "
                + "that question.";

    private static string? OfRecord(Investigation investigation)
    {
        if (
            investigation.HiddenRecord is not HiddenRecord record
            || record.Investigation.AveragePrecision >= record.Tracing.AveragePrecision
        )
        {
            return null;
        }

        return "On outbreaks hidden in these records, this list did no better than plain tracing (average precision "
            + Invariant(
                $"{record.Investigation.AveragePrecision:0.00} against {record.Tracing.AveragePrecision:0.00}). "
            )
            + "Trace the cases as well.";
    }
}
