using System.Runtime.InteropServices;

namespace Forewarn.Files;

/// <summary>Writing and tidying that say when they fail, or never do.</summary>
internal static class Disk
{
    private const int BufferBytes = 1 << 16;

    // The numbers of errno.h, which Linux and macOS share apart from the last.
    private const int Interrupted = 4;
    private const int InvalidForThisFile = 22;
    private static readonly int NotSupported = OperatingSystem.IsLinux() ? 95 : 45;

    /// <summary>Creates a file, and returns once the disk has taken it.</summary>
    /// <exception cref="IOException">
    /// It has not. Network and copy-on-write disks admit that only at the end.
    /// </exception>
    public static void WriteWhole(string file, Action<Stream> write)
    {
        CreateFolderOf(file);
        using FileStream stream = File.Create(file, BufferBytes);
        write(stream);
        stream.Flush(flushToDisk: OperatingSystem.IsWindows());
        if (!OperatingSystem.IsWindows())
        {
            Synchronise(stream);
        }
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

    // On Unix the runtime's own flush to disk does not report a failed fsync.
    private static void Synchronise(FileStream stream)
    {
        int error;
        do
        {
            bool hasFailed = FileSync((int)stream.SafeFileHandle.DangerousGetHandle()) != 0;
            error = hasFailed ? Marshal.GetLastPInvokeError() : 0;
        } while (error == Interrupted);

        // Some shared folders cannot be synchronised at all, and have nothing to report.
        if (error != 0 && error != InvalidForThisFile && error != NotSupported)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int FileSync(int descriptor);
}
