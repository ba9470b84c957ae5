namespace Forewarn.Files;

/// <summary>The Excel and Parquet libraries meet a damaged file with exceptions of any type.</summary>
internal static class LibraryFaults
{
    public static bool IsDamage(Exception error) =>
        error is not (ForewarnException or OperationCanceledException or OutOfMemoryException);

    public static T Guard<T>(string name, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw TableFinder.Damaged(name, error);
        }
    }
}
