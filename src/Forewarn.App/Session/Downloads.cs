namespace Forewarn.Serving;

/// <summary>Saves results in the case's folder when a file of them is first asked for.</summary>
internal sealed class Downloads(string folder) : IAsyncDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<string, WeakReference<Results>> savedIn = [];

    /// <param name="results">What to save.</param>
    /// <param name="subfolder">Where. It holds the latest results of one question.</param>
    /// <param name="file">The file that is wanted.</param>
    /// <param name="cancellation">Stops the saving.</param>
    public async Task<byte[]> Read(Results results, string subfolder, string file, CancellationToken cancellation)
    {
        string path = Path.Combine(folder, subfolder, file);
        await turn.WaitAsync(cancellation);
        try
        {
            Results? saved = null;
            savedIn.GetValueOrDefault(subfolder)?.TryGetTarget(out saved);
            if (saved != results || !File.Exists(path))
            {
                results.Save(Path.Combine(folder, subfolder), TableFileFormat.Xlsx, cancellation);
                savedIn[subfolder] = new WeakReference<Results>(results);
            }

            return await File.ReadAllBytesAsync(path, cancellation);
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Returns once nothing is being saved.</summary>
    public async ValueTask DisposeAsync()
    {
        await turn.WaitAsync();
        turn.Dispose();
    }
}
