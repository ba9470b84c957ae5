namespace Forewarn;

/// <summary>One answer to an <see cref="InputQuestion"/>.</summary>
public sealed class InputChoice
{
    internal InputChoice(string value, string label)
    {
        Value = value;
        Label = label;
    }

    /// <summary>What to give the question's setting.</summary>
    public string Value { get; }

    /// <summary>What to show the user. It may hold text from their file.</summary>
    public string Label { get; }
}
