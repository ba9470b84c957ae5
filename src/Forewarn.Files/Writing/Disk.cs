namespace Forewarn.Files;

/// <summary>Writing and tidying that say when they fail, or never do.</summary>
internal static class Disk
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Creates a file, and returns once the disk has taken it.</summary>
    /// <exception cref="IOException">
    /// It has not. Network and copy-on-write disks admit that only at the end.
    /// </exception>
    public static void WriteWhole(string file, Action<Stream> write)
    {
        CreateFolderOf(file);
        using FileStream stream = File.Create(file, BufferBytes);
        write(stream);
        DurableFile.Flush(stream);
    }

    public static void CreateFolderOf(string file) =>
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);

    /// <summary>Whether the file system caused an error, as opposed to a fault in the program.</summary>
    public static bool IsFailure(Exception error)
    {
        // That is how the runtime reports a file system's largest file.
        bool isTooLarge =
            error is ArgumentOutOfRangeException && error.TargetSite?.DeclaringType == typeof(RandomAccess);
        return isTooLarge || error is IOException or UnauthorizedAccessException;
    }

    /// <summary>Tidying up must never fail a run, or hide the error that ended it.</summary>
    public static void Quietly(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (IsFailure(error))
        {
            // What is left is cleared by a later run.
        }
    }
}
