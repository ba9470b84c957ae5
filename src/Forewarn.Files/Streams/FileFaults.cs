namespace Forewarn.Files;

/// <summary>The errors for a file that cannot be read to its end.</summary>
internal static class FileFaults
{
    private const string GetAgain = "Copy, download or export it again.";

    /// <summary>The libraries that read packed and typed formats meet damage with exceptions of any type.</summary>
    public static bool IsDamage(Exception error) =>
        error is not (ForewarnException or OperationCanceledException or OutOfMemoryException);

    /// <summary>Calls a library, and reports whatever goes wrong in it as damage to the file.</summary>
    public static T Guard<T>(string name, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(name, error);
        }
    }

    public static ForewarnException Damaged(string name, Exception error) =>
        new($"'{name}' is damaged or truncated, and cannot be read to its end. {GetAgain} ({error.Message})", error);

    public static ForewarnException CutShort(string name) =>
        new($"'{name}' is cut short, and cannot be read to its end. {GetAgain}");

    public static ForewarnException TrailingBytes(string name) =>
        new(
            $"'{name}' has more bytes after the end of its packed data, which may be a further part that is damaged. "
                + $"{GetAgain} If it is whole, unpack it first."
        );

    public static ForewarnException TooLarge(string name, Exception error) =>
        new(
            $"'{name}' has more rows than fit in the memory at hand. "
                + "Export a shorter period, or use a machine with more memory.",
            error
        );
}
