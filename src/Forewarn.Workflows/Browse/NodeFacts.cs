namespace Forewarn.Workflows;

/// <summary>What the attributes say about a node.</summary>
public sealed class NodeFacts
{
    internal NodeFacts(string id, string description, IReadOnlyList<KeyValuePair<string, string>> attributes)
    {
        Id = id;
        Description = description;
        Attributes = attributes;
    }

    /// <summary>The id, as results spell it.</summary>
    public string Id { get; }

    /// <summary>Its name, type and region, as far as they are known.</summary>
    public string Description { get; }

    /// <summary>Each column that has a value for it, in the file's order.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Attributes { get; }
}
