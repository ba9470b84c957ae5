using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace Forewarn.Files;

/// <summary>Reads contacts from files.</summary>
public static class ContactFile
{
    /// <summary>Reads one file.</summary>
    /// <exception cref="ForewarnException">The file is missing, unreadable or ambiguous.</exception>
    public static ReadResult Read(string path, ReadOptions? options = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default) =>
        ReadAll([path], options, progress, cancellationToken);

    /// <summary>Reads several files as one history.</summary>
    /// <exception cref="ForewarnException">A file is missing, unreadable or ambiguous.</exception>
    public static ReadResult ReadAll(IReadOnlyList<string> paths, ReadOptions? options = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        string path = paths.Single();
        if (!File.Exists(path))
        {
            throw new ForewarnException($"The file '{path}' does not exist. Check the path.");
        }

        Task<string> hash = Task.Run(() => Sha256(path), cancellationToken);
        string[] head = [.. File.ReadLines(path).Take(1000)];
        int skip = head.TakeWhile(line => line.StartsWith('#')).Count();
        char delimiter = ",;\t| ".FirstOrDefault(candidate => skip < head.Length && head[skip].Contains(candidate, StringComparison.Ordinal), ',');
        string[] names = skip < head.Length ? head[skip].Split(delimiter, StringSplitOptions.TrimEntries) : throw new ForewarnException($"'{path}' holds no rows.");
        names = Array.ConvertAll(names, name => name.Trim('"'));
        bool hasHeader = !names.Any(name => ParseTime(name) is not null);
        int Column(string? given, int position, params string[] usual) =>
            int.TryParse(given, out int number) ? number - 1
            : !hasHeader && given is null ? position
            : Array.FindIndex(names, name => given is null ? usual.Contains(name) : name == given) is >= 0 and int found ? found
            : throw new ForewarnException($"'{path}' has no column '{given ?? usual[0]}'. Its columns are {string.Join(", ", names)}.");
        int[] columns = [Column(options.Source, 0, "source", "src"), Column(options.Target, 1, "target", "destination", "dst"), Column(options.Time, 2, "time", "date", "t"), options.Weight is null ? -1 : Column(options.Weight, 3)];

        using var rows = new DelimitedRows(File.OpenRead(path), (byte)delimiter);
        for (int i = 0; i < skip + (hasHeader ? 1 : 0); i++)
        {
            rows.Read();
        }

        Spellings ids = new(), times = new();
        List<int> sources = [], targets = [], timeCells = [];
        List<double> weights = [];
        Collect(rows, columns, ids, times, sources, targets, timeCells, weights, cancellationToken);
        NodeIds nodes = ContactLog.NumberNodes([.. Enumerable.Range(0, ids.Count).Select(id => NodeIds.Normalize(ids.Text(id)))], out int[] nodeOf);
        Moment[] moments = [.. Enumerable.Range(0, times.Count).Select(time => ParseTime(times.Text(time)) ?? throw new ForewarnException($"'{path}': '{times.Text(time)}' is not a time."))];
        int[] from = new int[sources.Count], to = new int[sources.Count];
        var when = new double[sources.Count];
        int kept = 0;
        for (int i = 0; i < sources.Count; i++)
        {
            (from[kept], to[kept], when[kept]) = (nodeOf[sources[i]], nodeOf[targets[i]], moments[timeCells[i]].Value);
            if (weights.Count > 0)
            {
                weights[kept] = weights[i];
            }

            kept += from[kept] != to[kept] ? 1 : 0;
        }

        progress?.Report(new WorkProgress("Reading", 1));
        return new ReadResult(new ContactLog(nodes, kept, from, to, when, weights.Count > 0 ? [.. weights] : null, moments.Any(moment => moment.IsDate)))
        {
            Rows = sources.Count,
            Skipped = kept < sources.Count ? new() { ["self_contact"] = sources.Count - kept } : new Dictionary<string, long>(),
            Files = [new FileAccount(Path.GetFileName(path), hash.Result, Invariant($"'{delimiter}'-separated; source, target and time in columns {columns[0] + 1}, {columns[1] + 1} and {columns[2] + 1}"))],
        };
    }

    internal static Moment? ParseTime(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? Moment.FromNumber(number)
        : DateTime.TryParseExact(text.Trim(), ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date) ? Moment.FromDate(date)
        : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Collect(DelimitedRows rows, int[] columns, Spellings ids, Spellings times, List<int> sources, List<int> targets, List<int> timeCells, List<double> weights, CancellationToken cancellation)
    {
        for (int needed = columns.Max() + 1; rows.Read();)
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.FieldCount < needed)
            {
                throw new ForewarnException(Invariant($"Line {rows.Line} has {rows.FieldCount} columns, and {needed} are needed."));
            }

            sources.Add(ids.Add(rows[columns[0]]));
            targets.Add(ids.Add(rows[columns[1]]));
            timeCells.Add(times.Add(rows[columns[2]]));
            if (columns[3] >= 0)
            {
                weights.Add(double.Parse(Encoding.UTF8.GetString(rows[columns[3]]), CultureInfo.InvariantCulture));
            }
        }
    }

    private static string Sha256(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 20);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
