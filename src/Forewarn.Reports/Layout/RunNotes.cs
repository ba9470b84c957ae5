namespace Forewarn.Reports;

/// <summary>What a report says about the run that made it, beside the results.</summary>
internal sealed class RunNotes
{
    /// <summary>How the data were read and cut.</summary>
    public IReadOnlyList<string> Account { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public NodeAttributes Attributes { get; init; } = NodeAttributes.None;

    public string? Command { get; init; }

    /// <summary>Puts a message that mentions settings in the front end's terms.</summary>
    public Func<string, string> Word { get; init; } = message => message;

    /// <summary>The names of the files written beside the report, apart from the figures.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The file with this name and any extension, or null when the run wrote none.</summary>
    public string? File(string name) => Files.FirstOrDefault(file => Path.GetFileNameWithoutExtension(file) == name);

    public void AddTo(Page page)
    {
        page.WarningCount = Warnings.Count;
        page.Add(
            "run",
            "About this run",
            Account.Count > 0 ? new Bullets("How the data were read", Account) : null,
            Warnings.Count > 0 ? new Bullets("Warnings", Warnings, AreWarnings: true) : null,
            Command is null ? null : new CommandLine("To repeat it, from the same folder", Command),
            Files.Count > 0 ? FilesBeside() : null,
            new Glossary(
                "Words used here",
                ("Node", "A farm, a person, or whatever else the records connect."),
                ("Index case", "The node where an outbreak is found or starts."),
                ("Snapshot", "One period of the records, such as a year."),
                ("Link", "Two nodes with at least one contact in a snapshot."),
                (
                    "Degree",
                    "A node's number of partners in a snapshot. "
                        + "In directed records they are its suppliers, unless the run asked otherwise."
                ),
                ("Loyalty", "The share of its partners that a node keeps from one snapshot to the next."),
                ("Replay", "An outbreak simulated on the latest known snapshot, one link at each step.")
            )
        );
    }

    private Prose FilesBeside() =>
        new(
            $"Written beside this report: {string.Join(", ", Files)}. "
                + "The folder figures holds each figure as SVG, with its numbers."
        );
}
