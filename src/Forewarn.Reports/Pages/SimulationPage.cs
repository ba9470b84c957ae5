namespace Forewarn.Reports;

/// <summary>The report on outbreaks simulated on the latest snapshot.</summary>
internal static class SimulationPage
{
    public static Page Build(Simulation simulation, RunNotes notes)
    {
        Snapshot snapshot = simulation.History.Latest;
        SizeDistribution sizes = simulation.Distribution;
        var page = new Page(
            "Simulation",
            simulation.IsOfAll
                ? "Simulated outbreaks from every node"
                : $"A simulated outbreak from {Wording.Nodes(simulation.IndexCases)}",
            $"An outbreak that {Wording.Spread(simulation.Options)}, "
                + "on past contacts and whatever their order in time. "
                + "It is neither a forecast nor a record of infection."
        );
        if (!simulation.IsOfAll)
        {
            AddJointOutbreak(page, simulation, notes);
        }

        if (simulation.IsOfAll || sizes.Count > 1)
        {
            page.Answers.Add(
                new(
                    "From one index case",
                    $"A median of {Words.Amount(sizes.Median)} infected",
                    $"Over {Words.Count(sizes.Count, "index case")}, "
                        + $"the mean is {Words.Amount(sizes.Mean)} and the largest outbreak infects "
                        + $"{Words.Amount(sizes.Largest)}."
                )
            );
            page.Add(
                "sizes",
                "Each index case on its own",
                new Gallery(
                    OutbreakFigures.Sizes(
                        "sizes",
                        "Outbreak sizes",
                        "Nodes infected",
                        sizes,
                        "Two separate humps mean that outbreaks either die out early or reach the network's core."
                    ),
                    OutbreakFigures.Curves(simulation)
                )
            );
            page.Add("largest", "The index cases that infect most", Largest(simulation, notes));
        }

        page.Answers.Add(
            new(
                "On which contacts",
                Wording.Capital(Wording.Period(snapshot)),
                $"This snapshot has {Words.Count(snapshot.NodeCount, "node")} and "
                    + $"{Words.Count(snapshot.LinkCount, "link")}."
            )
        );
        return page;
    }

    private static void AddJointOutbreak(Page page, Simulation simulation, RunNotes notes)
    {
        IReadOnlyList<InfectedNode> infected = simulation.Infected;
        bool stochastic = simulation.Options.IsStochastic;
        string runs = Words.Count(simulation.Options.Runs, "run");
        string detail = infected.Count switch
        {
            0 => "That does not mean that nobody is at risk: see the warnings.",
            int reached when stochastic =>
                $"That is the mean of {runs}, which between them reach {Words.Count(reached, "node")}.",
            _ => "Index cases are not counted.",
        };
        page.Answers.Add(new("How far it spreads", $"{Words.Amount(simulation.Incidence.Sum())} infected", detail));
        page.Add(
            "course",
            "The course of the outbreak",
            new Gallery(
                OutbreakFigures.Incidence(simulation),
                infected.Count > 0 ? OutbreakFigures.Growth(simulation) : null
            )
        );
        if (infected.Count > 0)
        {
            Listing list = new Listing("The nodes reached", infected.Count, notes.File("infected"))
            {
                IsSearchable = true,
            }
                .Key("Node", row => infected[row].Id)
                .Count("First step", row => infected[row].Steps);
            if (stochastic)
            {
                list.Number("Share of runs", row => infected[row].Frequency, Wording.Percent);
            }

            page.Add("infected", "The nodes reached", list.WithAttributes(notes.Attributes, row => infected[row].Node));
        }
    }

    private static Listing Largest(Simulation simulation, RunNotes notes)
    {
        const int Shown = 500;
        int[] order = Thinning.Largest(simulation.Sizes, Shown);
        return new Listing("Outbreak sizes", simulation.Sizes.Count, notes.File("sizes"))
        {
            IsSearchable = true,
            MostRows = Shown,
        }
            .Key("Index case", row => simulation.IndexCases[order[row]])
            .Number("Infected", row => simulation.Sizes[order[row]], Words.Amount)
            .WithAttributes(notes.Attributes, row => simulation.IndexNodes[order[row]]);
    }
}
