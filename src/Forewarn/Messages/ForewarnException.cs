namespace Forewarn;

/// <summary>
/// The input or a setting is at fault. The message is for the user, and names the cause and the remedy.
/// <see cref="Setting.Reword"/> puts it in a front end's own terms.
/// </summary>
public sealed class ForewarnException : Exception
{
    /// <summary>Creates the error from its message and, if there is one, the fault behind it.</summary>
    public ForewarnException(string message, Exception? innerException = null)
        : base(message, innerException) { }

    /// <summary>The settings that are at fault or would help, the most relevant first. There may be none.</summary>
    public IReadOnlyList<Setting> Settings => Setting.MentionedIn(Message);

    /// <summary>What the user can settle by choosing. The message asks the same in words. There may be none.</summary>
    public IReadOnlyList<InputQuestion> Questions { get; internal init; } = [];

    /// <summary>How the input had been read when the run failed, one sentence on each line.</summary>
    public IReadOnlyList<string> Account { get; internal set; } = [];
}
