namespace Forewarn.Reports;

/// <summary>The findings of an investigation in sentences, for the report and the short answer alike.</summary>
internal static class InvestigationWording
{
    private const double Likely = 0.5;
    private const double Sure = 0.95;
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

    public static string Infected(Investigation investigation)
    {
        StepClock clock = investigation.Clock;
        Interval now = investigation.Curve[clock.Today];
        string cases = Words.Count(investigation.Model.Evidence.Cases.Count, "known case");
        return $"About {Wording.Count(now.Mean)} are infected today (90% interval {Range(now)}), with the {cases}. "
            + Outlook(investigation);
    }

    public static string Outlook(Investigation investigation)
    {
        StepClock clock = investigation.Clock;
        return $"By {When(clock.At(clock.Last))}, {Expectation(investigation.Curve[clock.Last])}.";
    }

    /// <summary>A mean that lies above nine in ten of the outbreaks would mislead on its own.</summary>
    public static string Expectation(Interval count) =>
        count.Mean >= count.High && count.Mean >= count.Median + 1
            ? $"about {Wording.Count(count.Median)} is typical, "
                + $"but a small chance of runaway spread raises the mean to {Wording.Count(count.Mean)}"
            : $"expect {Wording.Count(count.Mean)} ({Range(count)})";

    /// <summary>The track records, or why there is none.</summary>
    public static IEnumerable<string> Trust(Investigation investigation)
    {
        if (investigation.OutbreakRecord is OutbreakRecord past)
        {
            yield return $"Of the {Words.Count(past.NewCases, "case")} found since {When(past.Then)}, the list of that "
                + $"day had {past.InTop} among its first {past.Top}; chance gives {Words.Amount(past.InTopByChance)}.";
        }

        if (investigation is { HiddenRecord: HiddenRecord record, Trial: HiddenTrial trial })
        {
            yield return $"In {Words.Count(record.Scores.Count, "outbreak")} simulated on your contacts up to "
                + $"{When(trial.Period.End)}, with {Words.Count(trial.Cases, "case")} known and the last "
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
        int cases = investigation.Model.Evidence.Cases.Count;
        if (cases < FewestCasesToLearnFrom)
        {
            yield return $"With {Words.Count(cases, "case")} little can be learned, so what follows is mostly assumed.";
        }

        if (cases > 1 && learned.Routes.Length > 0)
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

        if (learned.ChanceOfFading >= Sure)
        {
            Interval days = learned.HalfLifeInDays;
            yield return Invariant($"Once found, a case spreads half as much after about {days.Median:0} days.");
        }
    }

    private static string Routes(LearnedSpread learned)
    {
        string verdict = Verdict(learned) is var (words, chance)
            ? $"{words}, with a probability of {Wording.Chance(chance)}."
            : "No one route clearly leads.";
        IEnumerable<string> shares = learned
            .Routes.Where(each => each.Share.High > 0)
            .Select(each =>
                $"{NameOf(each.Kind)} {Wording.Percent(each.Share.Median)} "
                + $"({Wording.Percent(each.Share.Low)} to {Wording.Percent(each.Share.High)})"
            );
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
