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
}
