namespace Forewarn;

/// <summary>Whether the outbreak is over, given the quiet days and the negatives.</summary>
/// <param name="NoneHidden">The chance that no node is infected apart from the confirmed cases.</param>
/// <param name="NoneLeft">The chance that no case can still infect either.</param>
/// <param name="CasesStanding">The cases that are neither isolated, culled nor emptied.</param>
internal sealed record Freedom(double NoneHidden, double NoneLeft, int[] CasesStanding)
{
    public static Freedom Of(OutbreakModel model, Scenario[] scenarios)
    {
        int today = model.Clock.Today;
        Evidence evidence = model.Evidence;

        // An infection is taken to end by itself only where the user has said that it does.
        double HasEnded(Scenario scenario, Infection infection)
        {
            NodeHistory history = evidence[infection.Node];
            int end = Math.Min(
                history.IsCase ? history.Stopped : history.Removed,
                history.EmptiedAfter(infection.Step)
            );
            return end <= today ? 1
                : model.Priors.EndsByItself ? 1 - scenario.Rates.Course.Lasting[today - infection.Step]
                : 0;
        }

        double ChanceOfNone(Func<Infection, bool> counts) =>
            scenarios.Average(scenario =>
                scenario.Infections.Where(counts).Aggregate(1.0, (chance, each) => chance * HasEnded(scenario, each))
            );

        return new Freedom(
            ChanceOfNone(infection => !evidence[infection.Node].IsCase),
            ChanceOfNone(_ => true),
            Array.FindAll(evidence.Cases, node =>
                Math.Min(evidence[node].Stopped, evidence[node].EmptiedAfter(evidence[node].Found)) > today
            )
        );
    }
}
