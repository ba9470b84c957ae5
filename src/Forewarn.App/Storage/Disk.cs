namespace Forewarn.Serving;

/// <summary>Writes that survive a kill, and the message for those that fail.</summary>
internal static class Disk
{
    /// <summary>Leaves either the old content or all of the new.</summary>
    /// <exception cref="ForewarnException">The file cannot be written.</exception>
    public static void Replace(string path, byte[] content)
    {
        string draft = path + ".part";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (IsFault(error))
        {
            TryDelete(draft);
            throw CannotWrite(path, error);
        }
    }

    public static bool IsFault(Exception error) => error is IOException or UnauthorizedAccessException;

    public static ForewarnException CannotWrite(string path, Exception error) =>
        new(
            $"Could not save to '{path}': {error.Message.Split(" : '")[0].TrimEnd('.')}. "
                + "Free some disk space, or check that you may write to the folder, and try again. "
                + "What was saved before is unchanged.",
            error
        );

    /// <summary>For files that nothing refers to, where one left behind does no harm.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (IsFault(error)) { }
    }
}
