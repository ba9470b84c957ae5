namespace Forewarn;

/// <summary>
/// The input or an option is at fault. The message is for the user: it names the cause and the
/// remedy, and spells options as the command line does.
/// </summary>
public sealed class ForewarnException : Exception
{
    /// <summary>Creates the error from its message and, if there is one, the fault behind it.</summary>
    public ForewarnException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
