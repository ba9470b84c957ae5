namespace Forewarn;

/// <summary>All that is fixed while an outbreak is inferred: the nodes, the routes, the evidence and the priors.</summary>
internal sealed record OutbreakModel
{
    public required StepClock Clock { get; init; }

    public required int NodeCount { get; init; }

    /// <summary>The nodes that the records or the holdings name by today, in order.</summary>
    public required int[] KnownNodes { get; init; }

    /// <summary>By node, its place among the known. Luck goes by it, so that a node of later records changes none.</summary>
    public required int[] Keys { get; init; }

    public required Evidence Evidence { get; init; }

    public required RecordedRoute Recorded { get; init; }

    /// <summary>Null when no contact is missing or to come.</summary>
    public required UnrecordedRoute? Unrecorded { get; init; }

    /// <summary>Null without places.</summary>
    public required LocalRoute? Local { get; init; }

    public required OutsideRoute Outside { get; init; }

    public required Priors Priors { get; init; }

    /// <summary>The position at which today ends.</summary>
    public int End => Clock.Today + 1;

    /// <summary>The length of the tables by age and by step.</summary>
    public int TableLength => Clock.Last + 3;

    public int ParameterCount => (int)Parameter.Drift + WeekOf(TableLength);

    /// <summary>The first parameter that bears only on the future.</summary>
    public int FirstFutureParameter => (int)Parameter.Drift + WeekOf(Clock.Today);

    /// <summary>0 up to the alert, and then counted from 1.</summary>
    public int WeekOf(int step) => step <= Evidence.Alert ? 0 : 1 + ((step - Evidence.Alert - 1) / Priors.Week);

    /// <summary>The first step after it.</summary>
    public int EndOfWeek(int week) => Math.Max(0, Evidence.Alert + 1 + (week * Priors.Week));

    /// <summary>Whether a node that was infected on a step has been neither culled nor emptied by today.</summary>
    public bool GoesOn(int node, int step) =>
        Evidence[node].Removed == NodeHistory.Never && Evidence[node].EmptiedAfter(step) > Math.Max(step, Clock.Today);

    public bool GoesOn(in Infection infection) => GoesOn(infection.Node, infection.Step);

    /// <summary>The parameters on which the past depends.</summary>
    public IEnumerable<Parameter> Learned()
    {
        bool isLocal = Local is not null;
        bool lacksContacts = Unrecorded?.FirstStep < End;
        int types = Local?.Traits.TypeNames.Length ?? 0;
        bool Matters(Parameter parameter) =>
            parameter switch
            {
                Parameter.Transmission => Priors.LearnsHazard,
                Parameter.NewPartners => lacksContacts,
                Parameter.Latent or Parameter.Carried => true,
                Parameter.Duration => Priors.EndsByItself,
                Parameter.HalfLife when Evidence.ListsStops => false,
                Parameter.LocalRate or Parameter.Reach or Parameter.Decay => isLocal,
                Parameter.CatchingBySize or Parameter.PassingBySize => Local?.Traits.HasSizes ?? false,
                >= Parameter.CatchingByType and < Parameter.PassingBySize => types > 1
                    && parameter - Parameter.CatchingByType < types,
                >= Parameter.PassingByType and < Parameter.Drift => types > 1
                    && parameter - Parameter.PassingByType < types,
                _ => isLocal || lacksContacts,
            };
        return Enumerable.Range(0, FirstFutureParameter).Select(index => (Parameter)index).Where(Matters);
    }
}
