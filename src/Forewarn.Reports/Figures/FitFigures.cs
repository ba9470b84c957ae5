namespace Forewarn.Reports;

/// <summary>The two fits behind the paper's risk: transitions and infection potentials.</summary>
internal static class FitFigures
{
    public static Figure Transitions(Transitions? transitions)
    {
        const string Name = "transitions";
        const string Title = "Who keeps their loyalty status";
        if (transitions is null)
        {
            return Figure.Absent(
                Name,
                Title,
                "Transitions need three snapshots, and a node in focus with a partner in the middle one."
            );
        }

        static string Formula(TransitionLine line) =>
            Invariant($"{line.Intercept:0.00} {(line.Slope < 0 ? '−' : '+')} {Math.Abs(line.Slope):0.00} ln k");
        return new Chart(
            Name,
            Title,
            Scale.Log("degree", "Degree k"),
            new("kept", "Chance of keeping the status") { Min = -0.03, Max = 1.03 }
        )
            .Dots("Loyal stays loyal", SeriesStyle.Loyal, DegreeBins.Kept(transitions.LoyalTally))
            .Dots("Disloyal stays disloyal", SeriesStyle.Disloyal, DegreeBins.Kept(transitions.DisloyalTally))
            .Line(
                " Loyal, fitted",
                SeriesStyle.Loyal.Dashed,
                DegreeBins.Fitted(transitions.Loyal, transitions.LoyalTally)
            )
            .Line(
                " Disloyal, fitted",
                SeriesStyle.Disloyal.Dashed,
                DegreeBins.Fitted(transitions.Disloyal, transitions.DisloyalTally)
            )
            .Draw(
                "The higher a dot, the better a node's status now predicts its next. "
                    + "Bars are one binomial standard deviation, and high degrees are pooled. "
                    + $"The dashed fits are {Formula(transitions.Loyal)} for loyal and "
                    + $"{Formula(transitions.Disloyal)} for disloyal nodes."
            );
    }

    public static Figure Potentials(LoyaltyModel model)
    {
        InfectionPotential loyal = model.LoyalPotential;
        InfectionPotential disloyal = model.DisloyalPotential;
        Bins bins = Bins.For(0, 1, Math.Max(loyal.Values.Length, disloyal.Values.Length));
        var chart = new Chart(
            "potentials",
            "Who is infected again",
            Scale.Unit("potential", "Infection potential π"),
            DensityFigures.Density
        );
        void Add(string label, SeriesStyle style, InfectionPotential potential)
        {
            chart.Dots(label, style.Sized(2.6), bins.Density(potential.Values));
            chart.Line(
                $" {label}, fitted",
                style.Dashed,
                potential.Mixture is null ? [] : bins.Density(potential.Mixture)
            );
        }

        Add("Loyal", SeriesStyle.Loyal, loyal);
        Add("Disloyal", SeriesStyle.Disloyal, disloyal);
        string caption = Wording.Sentences(
            "π is the share of an outbreak's nodes that the same index case infects again one snapshot later.",
            "Loyalty helps when the loyal lie to the right of the disloyal.",
            loyal.IsFitted || disloyal.IsFitted ? "Dashed lines are Landau-plus-exponential fits." : null,
            $"The method uses {Value(loyal)} for loyal and {Value(disloyal)} for disloyal nodes."
        );
        return chart.Draw(
            caption,
            "No index case has an outgoing link in two consecutive snapshots, so there are no potentials."
        );
    }

    private static string Value(InfectionPotential potential)
    {
        string origin = potential.IsFitted ? "the fitted peak" : "no fit: the median";
        return Invariant($"{potential.Value:0.00} ({origin})");
    }
}
