namespace Forewarn.Reports;

/// <summary>What a report says, apart from how it looks: its answers first, then sections of blocks.</summary>
internal sealed class Page(string kind, string title, string lead)
{
    public string Kind => kind;

    public string Title => title;

    public string Lead { get; set; } = lead;

    public List<Answer> Answers { get; } = [];

    public List<Section> Sections { get; } = [];

    public IEnumerable<Block> Blocks => Sections.SelectMany(section => section.Blocks);

    /// <summary>Whether it is set tightly, to be printed on one sheet.</summary>
    public bool IsOnePage { get; init; }

    public int WarningCount { get; set; }

    /// <summary>Adds a section of the blocks that are not null, unless there are none.</summary>
    public void Add(string id, string heading, params Block?[] blocks)
    {
        if (blocks.OfType<Block>().ToArray() is [_, ..] present)
        {
            Sections.Add(new(id, heading, present));
        }
    }
}

internal sealed record Section(string Id, string Heading, Block[] Blocks);

/// <summary>A card on the first screen: a question, its answer in a few words, and the detail.</summary>
internal sealed record Answer(string Question, string Headline, params string[] Details)
{
    /// <summary>Nodes to name, in groups, where the answer is a list.</summary>
    public IReadOnlyList<Shortlist> Lists { get; init; } = [];
}

internal sealed record Shortlist(
    string Heading,
    string SectionId,
    bool IsRecorded,
    IReadOnlyList<ShortlistEntry> Entries
);

internal sealed record ShortlistEntry(string Id, string Note, string Value);
