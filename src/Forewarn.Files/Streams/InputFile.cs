using System.Security.Cryptography;

namespace Forewarn.Files;

/// <summary>An open file, pipe or standard input, and its checksum.</summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private const int HashBlockBytes = 1 << 18;

    private readonly Stream raw;
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private Task? hashing;
    private volatile bool abandoned;

    public InputFile(string path, Stream? standardInput = null)
    {
        Name = path == StandardInput ? "standard input" : Path.GetFileName(path);
        raw = path == StandardInput ? new JoinedStream([], standardInput ?? Console.OpenStandardInput()) : Open(path);

        // What cannot be read twice is hashed as it passes.
        Stream = raw.CanSeek ? raw : new WatchedStream(raw, hash.AppendData);
    }

    public string Name { get; }

    public Stream Stream { get; }

    /// <summary>Hashes a file on another thread, while the caller does other work.</summary>
    public void StartHashing()
    {
        if (raw.CanSeek)
        {
            hashing = Task.Factory.StartNew(HashAll, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    public string Sha256()
    {
        if (hashing is null)
        {
            HashAll();
        }

        hashing?.GetAwaiter().GetResult();
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public void Dispose()
    {
        abandoned = true;
        hashing?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        raw.Dispose();
        hash.Dispose();
    }

    private static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new ForewarnException(
                $"'{path}' is a folder. Name the files in it, as in {Path.Combine(path, "*.csv")}."
            );
        }

        try
        {
            // Shared for writing, because Excel keeps an open workbook that way.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new ForewarnException($"The file '{path}' does not exist. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ForewarnException(
                $"Cannot open '{path}': {error.Message} "
                    + "Check its permissions, and that no other program has locked it.",
                error
            );
        }
    }

    private void HashAll()
    {
        Stream source = raw is FileStream { CanSeek: true } file ? new FilePart(file.SafeFileHandle, 0) : raw;
        var block = new byte[HashBlockBytes];
        for (int read = source.Read(block); read > 0 && !abandoned; read = source.Read(block))
        {
            hash.AppendData(block, 0, read);
        }
    }
}
