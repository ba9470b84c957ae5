namespace Forewarn.Files;

/// <summary>Lets an error say how its file was being read.</summary>
internal static class ErrorAccount
{
    /// <summary>Does some work, and puts a line before the account of any error that ends it.</summary>
    public static T Under<T>(string line, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ForewarnException error)
        {
            error.Account = [line, .. error.Account];
            throw;
        }
    }
}
