namespace Forewarn.Reports;

/// <summary>The findings of an investigation in sentences, for the report and the short answer alike.</summary>
internal static class InvestigationWording
{
    private const double Likely = 0.5;
    private const int TypesNamed = 4;
    private const int FewestCasesToLearnFrom = 5;

    /// <summary>"7 days", or steps when they are not days.</summary>
    public static string Length(StepClock clock, int steps) =>
        (clock.HasDates, clock.StepsPerDay) switch
        {
            (true, 1) => Words.Count(steps, "day"),
            (true, 24) => Words.Count(steps, "hour"),
            (true, _) => $"{Words.Amount(steps * clock.Length / 60)} minutes",
            _ => $"{Words.Amount(steps * clock.Length)} units of time",
        };

    public static string When(Moment moment) => Wording.Span(moment, moment);

    public static string Range(Interval count) => $"{Wording.Count(count.Low)} to {Wording.Count(count.High)}";

    /// <summary>Which contacts are on record, and which are supposed.</summary>
    public static string Coverage(Investigation investigation)
    {
        Background background = investigation.Inference.Background;
        StepClock clock = investigation.Clock;
        if (background.Flows is FlowTable flows)
        {
            return $"The records are totals for {Words.Count(flows.Times.Length, "period")} of about "
                + $"{Words.Count((long)flows.Days, "day")}, and are used as rates.";
        }

        if (background.Coverage is not RecordCoverage coverage)
        {
            return "No contacts are on record.";
        }

        int missing = clock.Today + 1 - coverage.FirstIncomplete;
        string complete = $"Contacts are on record up to {When(clock.At(coverage.FirstIncomplete - 1))}";
        string partial = coverage.HasPartialSteps ? ", and in part after that" : "";
        return missing == 0
            ? $"{complete}, which is today."
            : $"{complete}{partial}. Those missing from the {Length(clock, missing)} since then are forecast.";
    }

    /// <summary>What follows a heading or a figure that rests on chains which do not agree yet.</summary>
    public static string Unsettled(Investigation investigation) =>
        investigation.Diagnostics.IsSettled ? "" : " [not settled]";

    /// <summary>A median with its range, such as "12 (7 to 30)".</summary>
    public static string About(Interval count) => $"{Wording.Count(count.Median)} ({Range(count)})";

    public static string? ResultOf(NodeHistory history) =>
        history.IsCase ? "positive"
        : history.LastTest is null ? null
        : "negative";

    public static string? StatusOf(NodeHistory history) =>
        history.Standing == Standing.Suspect ? "suspect"
        : history.Stopped < NodeHistory.Never ? "quarantined"
        : null;

    public static string Infected(Investigation investigation)
    {
        Interval now = investigation.Forecast.Infected[investigation.Clock.Today];
        string cases = Words.Count(investigation.Evidence.Cases.Length, "known case");
        Interval hidden = investigation.Forecast.Hidden;
        return $"About {Wording.Count(now.Median)} {(now.Median == 1 ? "has" : "have")} been infected (90% range {Range(now)}), with the {cases}; "
            + $"{About(hidden)} {(hidden.Median == 1 ? "is" : "are")} infected and not yet confirmed{Unsettled(investigation)}.";
    }

    public static string Outlook(Investigation investigation)
    {
        StepClock clock = investigation.Clock;
        return $"By {When(clock.At(clock.Last))}, expect {About(investigation.Forecast.ConfirmedAhead)} more confirmed "
            + $"cases, and {About(investigation.Forecast.Infected[clock.Last])} infected in all{Unsettled(investigation)}.";
    }

    /// <summary>"Shrinking", "Growing", or that it is too early to say.</summary>
    public static string Direction(Investigation investigation) =>
        investigation.Reproduction.ChanceOfShrinking switch
        {
            >= 0.9 => "Shrinking",
            >= 0.7 => "Probably shrinking",
            <= 0.1 => "Growing",
            <= 0.3 => "Probably growing",
            _ => "Too close to call",
        };

    public static string Growth(Investigation investigation)
    {
        Interval number = investigation.Reproduction.Number;
        return Invariant(
                $"Each new infection causes about {number.Median:0.0} more ({number.Low:0.0} to {number.High:0.0}), "
            )
            + $"so the chance that the outbreak is shrinking is {Wording.Chance(investigation.Reproduction.ChanceOfShrinking)}"
            + $"{Unsettled(investigation)}.";
    }

    /// <summary>What the forecast takes the team to go on doing.</summary>
    public static string Practice(Investigation investigation)
    {
        Practice practice = investigation.Inference.Futures.Practice;
        StepClock clock = investigation.Clock;
        string?[] parts =
        [
            practice.Confirming.Median > 0
                ? $"confirmed about {Length(clock, practice.Confirming.Median)} after they are suspected"
                : null,
            practice.Isolating is null ? null : "isolated",
            practice.Culling is Delay culling
                ? $"culled about {Length(clock, culling.Median)} after they are confirmed"
                : null,
            practice.RingKm > 0 ? Invariant($"ringed by a cull of {practice.RingKm} km") : null,
        ];
        string stops = (practice.Isolating ?? practice.Culling) is null
            ? " No case is listed as isolated or culled, so they only fade."
            : "";
        return $"The forecast takes cases to go on being {Wording.Names(["found as they have been", .. parts.OfType<string>()])}.{stops}";
    }

    /// <summary>The track records, or why there is none.</summary>
    public static IEnumerable<string> Trust(Investigation investigation)
    {
        if (!investigation.MeasuresRecord)
        {
            yield return "No track record was measured in this run.";
            yield break;
        }

        if (investigation.OutbreakRecord is OutbreakRecord past)
        {
            yield return $"Of the {Words.Count(past.NewCases, "case")} found since {When(past.Then)}, the list of that "
                + $"day had {past.InTop} among its first {past.Top}; {string.Concat(past.Lists.Skip(1).Select(Beside))}"
                + $"chance gives {Words.Amount(past.InTopByChance)}. Its forecast for that week was {About(past.Forecast[^1])}.";
        }

        if (investigation is { HiddenRecord: HiddenRecord record, Trial: HiddenTrial trial })
        {
            yield return $"In {Words.Count(record.Scores.Count, "outbreak")} simulated on your contacts up to "
                + $"{When(trial.Period.Options.Today)}, with {Words.Count(trial.Cases, "case")} known and the last "
                + $"{Length(investigation.Clock, trial.Period.LagSteps)} hidden, the first {HiddenScore.Top} on the list held "
                + $"{Words.Amount(record.Investigation.InTop)} of the {Words.Amount(record.Unrevealed)} other "
                + "infected. "
                + $"Tracing's held {Words.Amount(record.Tracing.InTop)}.";
        }
        else if (investigation.OutbreakRecord is null)
        {
            string why = investigation.Trial is null
                ? "A test needs dated contacts over a whole lookback, or more cases over more than a week."
                : "The latest contacts seldom carry an outbreak far enough to test on.";
            yield return $"The list is untested on these data. {why}";
        }
    }

    /// <summary>Such as "Mostly local spread", with its probability. Null while no such verdict is likely.</summary>
    public static (string Words, double Chance)? Verdict(LearnedSpread learned)
    {
        (string Words, double Chance) likeliest = learned
            .Routes.Select(route => (Words: $"Mostly {NameOf(route.Kind)}", Chance: route.ChanceOfMost))
            .Append((Words: "Both contacts and local spread", Chance: learned.ChanceOfBoth))
            .MaxBy(verdict => verdict.Chance);
        return likeliest.Chance > Likely ? likeliest : null;
    }

    /// <summary>What was learned, and how sure it is.</summary>
    public static IEnumerable<string> Learned(Investigation investigation)
    {
        LearnedSpread learned = investigation.Learned;
        int cases = investigation.Model.Evidence.Cases.Length;
        if (cases < FewestCasesToLearnFrom)
        {
            yield return $"With {Words.Count(cases, "case")} little can be learned, so what follows is mostly assumed.";
        }

        if (cases > 1)
        {
            yield return Routes(learned);
        }

        if (learned.Transmission is Interval chance)
        {
            string each = investigation.Population.Contacts.HasWeights ? "unit of weight" : "contact";
            yield return Invariant($"Each {each} transmits with a chance of about {chance.Median:G2} ")
                + Invariant($"({chance.Low:G2} to {chance.High:G2}).");
        }

        if (learned.ReachKm is Interval reach)
        {
            yield return Invariant(
                $"Local spread halves at about {reach.Median:G2} km ({reach.Low:G2} to {reach.High:G2})."
            );
        }

        foreach (
            var (type, multiple) in learned.Susceptibility.Where(type => type.Multiple is { Low: > 1 } or { High: < 1 })
        )
        {
            yield return Invariant($"The type '{type}' catches local spread {multiple.Median:0.0#} times as readily ")
                + Invariant($"as the average type ({multiple.Low:0.0#} to {multiple.High:0.0#}).");
        }

        if (cases >= FewestCasesToLearnFrom && investigation.Clock.HasDates)
        {
            Interval wait = learned.DaysToReport;
            yield return Invariant(
                $"Cases come to light about {wait.Median:0} days after they are infected ({wait.Low:0} to {wait.High:0})."
            );
        }

        if (learned.OnwardByType.Length > 1)
        {
            IEnumerable<string> shares = learned
                .OnwardByType.Take(TypesNamed)
                .Select(each => $"{each.Type} {Percentages(each.Share)}");
            yield return $"The infections so far were passed on by: {string.Join(", ", shares)}.";
        }

        if (learned.HalfLifeInDays.High * investigation.Clock.StepsPerDay < investigation.Clock.Lookback)
        {
            Interval days = learned.HalfLifeInDays;
            yield return Invariant($"Once found, a case spreads half as much after about {days.Median:0} days.");
        }
    }

    private static string Beside((string Method, ListScore Score) rule) =>
        $"{(rule.Method == "kernel" ? "nearness to recent cases" : rule.Method)} had {rule.Score.InTop}, ";

    private static string Percentages(Interval share) =>
        $"{Wording.Percent(share.Median)} ({Wording.Percent(share.Low)} to {Wording.Percent(share.High)})";

    private static string Routes(LearnedSpread learned)
    {
        string verdict = Verdict(learned) is var (words, chance)
            ? $"{words}, with a probability of {Wording.Chance(chance)}."
            : "No one route clearly leads.";
        IEnumerable<string> shares = learned
            .Routes.Where(each => each.Share.High > 0)
            .Select(each => $"{NameOf(each.Kind)} {Percentages(each.Share)}");
        return $"{verdict} The cases came by: {string.Join(", ", shares)}.";
    }

    private static string NameOf(RouteKind kind) =>
        kind switch
        {
            RouteKind.Contacts => "contacts",
            RouteKind.Local => "local spread",
            _ => "unknown sources",
        };
}
