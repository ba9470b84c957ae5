namespace Forewarn.Serving;

/// <summary>Saves and tidies the files of a case, and tells the user what to do when that fails.</summary>
internal static class Saving
{
    public static void Replace(string path, byte[] content) => Replace(path, stream => stream.Write(content));

    /// <summary>Leaves either the old content or all of the new.</summary>
    /// <exception cref="ForewarnException">The file cannot be written.</exception>
    public static void Replace(string path, Action<Stream> write)
    {
        try
        {
            DurableFile.Replace(path, write);
        }
        catch (Exception error) when (DurableFile.IsFailure(error))
        {
            throw CannotWrite(path, error);
        }
    }

    /// <summary>Saves under a name that ends in a digest of the content, so a full disk can still find it.</summary>
    /// <returns>The file's path.</returns>
    public static string Once(string folder, string name, byte[] content)
    {
        string stamped = $"{Path.GetFileNameWithoutExtension(name)}-{Digest(content)}{Path.GetExtension(name)}";
        string path = Path.Combine(folder, stamped);
        if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(content))
        {
            Replace(path, content);
        }

        return path;
    }

    public static string Digest(byte[] content) =>
        Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(content), 0, 6);

    public static ForewarnException CannotWrite(string path, Exception error) =>
        new(
            $"Could not save to '{path}': {error.Message.Split(" : '")[0].TrimEnd('.')}. "
                + "Free some disk space, or check that you may write to the folder, and try again. "
                + "What was saved before is unchanged.",
            error
        );

    public static void TryDelete(string path) => Try(() => File.Delete(path));

    /// <summary>For work whose failure does no harm, such as deleting a file that nothing refers to.</summary>
    public static void Try(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (DurableFile.IsFailure(error) || error is ForewarnException) { }
    }
}
