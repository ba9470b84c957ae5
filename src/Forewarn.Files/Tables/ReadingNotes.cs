namespace Forewarn.Files;

/// <summary>What the readers have to say about a file beside its rows, such as the sheets that were not read.</summary>
internal sealed class ReadingNotes
{
    /// <summary>What the user should be able to look up.</summary>
    public List<string> Account { get; } = [];

    /// <summary>What may make the result wrong.</summary>
    public List<string> Warnings { get; } = [];
}
