namespace Forewarn;

/// <summary>Something that a file leaves open, and that only the user can settle.</summary>
public sealed class InputQuestion
{
    internal InputQuestion(string text, Setting setting, IEnumerable<InputChoice> choices)
    {
        Text = text;
        Setting = setting;
        Choices = [.. choices];
    }

    /// <summary>What is open, in words that need no particular front end.</summary>
    public string Text { get; }

    /// <summary>The setting that answers it.</summary>
    public Setting Setting { get; }

    /// <summary>The answers that fit, the likeliest first. The setting may take other values too.</summary>
    public IReadOnlyList<InputChoice> Choices { get; }
}
