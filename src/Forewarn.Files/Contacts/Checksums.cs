namespace Forewarn.Files;

/// <summary>
/// Hashes each file while the work that follows its reading is done. Reading keeps all threads busy, and that does not.
/// </summary>
internal sealed class Checksums(int threads) : IDisposable
{
    private readonly List<FileAccount> finished = [];
    private (string Name, InputFile File)? open;

    /// <summary>Has a file read, and then closes it once it is hashed.</summary>
    public void Read(string name, InputFile file, Action<Stream> read)
    {
        try
        {
            read(file.Stream);
            Finish();
        }
        catch
        {
            file.Dispose();
            throw;
        }

        open = (name, file);
        if (threads > 1)
        {
            file.StartHashing();
        }
    }

    /// <summary>Waits for the last file, and gives all in the order of reading.</summary>
    public List<FileAccount> Finish()
    {
        if (open is var (name, file))
        {
            finished.Add(new FileAccount(name, file.Sha256()));
            Dispose();
        }

        return finished;
    }

    public void Dispose()
    {
        open?.File.Dispose();
        open = null;
    }
}
