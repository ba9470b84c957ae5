using System.Runtime.InteropServices;

namespace Forewarn.Files;

/// <summary>Writing that returns only once the disk has taken the bytes, and fails if it has not.</summary>
public static class DurableFile
{
    /// <summary>The ending of the draft that <see cref="Replace"/> leaves behind if the process is killed.</summary>
    public const string DraftEnding = ".part";

    // The numbers of errno.h, which Linux and macOS share apart from the last.
    private const int Interrupted = 4;
    private const int InvalidForThisFile = 22;
    private static readonly int NotSupported = OperatingSystem.IsLinux() ? 95 : 45;

    /// <summary>Waits until the disk has all that was written to the stream.</summary>
    /// <exception cref="IOException">It has not. Network and copy-on-write disks admit that only now.</exception>
    public static void Flush(FileStream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Flush(flushToDisk: OperatingSystem.IsWindows());
        if (!OperatingSystem.IsWindows())
        {
            Synchronise(stream);
        }
    }

    /// <summary>Leaves either the old content of a file or all of the new. Its folder is made if need be.</summary>
    /// <exception cref="IOException">The old content stays.</exception>
    public static void Replace(string path, Action<Stream> write)
    {
        string draft = path + DraftEnding;
        try
        {
            Disk.WriteWhole(draft, write);
            File.Move(draft, path, overwrite: true);
        }
        catch
        {
            Disk.Quietly(() => File.Delete(draft));
            throw;
        }
    }

    /// <summary>Whether the file system caused an error, as opposed to a fault in the program.</summary>
    public static bool IsFailure(Exception error) => Disk.IsFailure(error);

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
