namespace Forewarn.Serving;

/// <summary>Copies the user's files into the case, under names of the app's own.</summary>
internal static class Uploads
{
    public const long MostBytes = 8L << 30;
    public const int MostFiles = 200;

    private const int LongestName = 120;

    // The readers go by content. The ending only lets people open the copy.
    private static readonly string[] Endings =
    [
        ".csv",
        ".tsv",
        ".txt",
        ".xlsx",
        ".xls",
        ".parquet",
        ".gz",
        ".zip",
        ".geojson",
    ];

    private static readonly Lock Gate = new();
    private static DateTime lastStamp;

    public static ForewarnException TooLarge =>
        new(Invariant($"The file is over the limit of {MostBytes >> 30} GB. Pack it as ZIP or gzip, or split it."));

    /// <summary>Streams the content to disk. Nothing is left behind if that fails or is cancelled.</summary>
    public static async Task<CaseFile> Store(
        CaseFolder folder,
        FileRole role,
        string name,
        Stream content,
        CancellationToken cancellation
    )
    {
        CaseFile file = Name(role, name);
        string path = folder.PathOf(file);
        try
        {
            Directory.CreateDirectory(folder.Inputs);
            await using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);
            await content.CopyToAsync(stream, cancellation);
            DurableFile.Flush(stream);
            return file;
        }
        catch (Exception error)
        {
            Saving.TryDelete(path);
            if (error is Microsoft.AspNetCore.Http.BadHttpRequestException || !DurableFile.IsFailure(error))
            {
                throw;
            }

            throw Saving.CannotWrite(folder.Inputs, error);
        }
    }

    /// <summary>A new name in the folder of inputs. Names sort in the order in which the files came.</summary>
    public static CaseFile Name(FileRole role, string name)
    {
        string ending = Array.Find(Endings, known => name.EndsWith(known, StringComparison.OrdinalIgnoreCase)) ?? "";
        string stored = Invariant($"{role.ToString().ToLowerInvariant()}-{NextStamp():yyyyMMdd-HHmmss-fff}");
        string shown = string.Concat(name.EnumerateRunes().Take(LongestName));
        return new CaseFile(role, stored + ending, shown.Length > 0 ? shown : stored);
    }

    // Two files may come within a millisecond.
    private static DateTime NextStamp()
    {
        lock (Gate)
        {
            DateTime now = DateTime.UtcNow;
            DateTime earliest = lastStamp.AddMilliseconds(1);
            lastStamp = now > earliest ? now : earliest;
            return lastStamp;
        }
    }
}
