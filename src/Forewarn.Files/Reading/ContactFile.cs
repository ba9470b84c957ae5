namespace Forewarn.Files;

/// <summary>Reads contacts from delimited text, Excel, Parquet, gzip and ZIP files. The path <c>-</c> is standard input.</summary>
public static class ContactFile
{
    /// <summary>Reads one file.</summary>
    /// <exception cref="ForewarnException">The file is missing, unreadable or ambiguous.</exception>
    public static ReadResult Read(
        string path,
        ReadOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => ReadAll([path], options, progress, cancellationToken);

    /// <summary>Reads several files as one history. Without a time column they get the times 1, 2, … in the natural order of their names.</summary>
    /// <exception cref="ForewarnException">A file is missing, unreadable or ambiguous.</exception>
    public static ReadResult ReadAll(
        IReadOnlyList<string> paths,
        ReadOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new();
        options.Check();
        if (paths.Count == 0)
        {
            throw new ForewarnException("Name at least one file of contacts.");
        }

        var work = new Work(options.Threads, progress, cancellationToken);
        TableRequest request = RequestFor(options, work);
        List<ContactTable> tables = [];
        List<FileAccount> files = [];
        List<string> ignored = [];
        long rows = 0;
        foreach (var (path, name) in Named(paths))
        {
            using var file = new InputFile(path, options.StandardInput);
            if (work.Threads > 1)
            {
                file.StartHashing();
            }

            var finder = new TableFinder(request, source =>
            {
                tables.Add(ContactTable.Read(source, options, work));
                rows += tables[^1].RowCount;
                if (rows > Limits.Rows)
                {
                    throw RowBatch.TooManyRows(source.Name);
                }
            });
            finder.Visit(file.Stream, name ?? file.Name);
            ignored.AddRange(finder.Ignored);
            files.Add(new FileAccount(name ?? file.Name, file.Sha256()));
        }

        try
        {
            ReadResult result = new ContactAssembler(tables, options, work).Assemble(files);
            result.Ignored = ignored;
            ContactTable.Report(work, 1);
            return result;
        }
        catch (OutOfMemoryException error)
        {
            throw TableFinder.TooLarge(files[^1].Name, error);
        }
    }

    internal static TableRequest RequestFor(ReadOptions options, Work work) =>
        new(row => ContactLayout.IsHeader(row, options))
        {
            Delimiter = options.Delimiter is null ? null : Delimiters.Parse(options.Delimiter),
            Encoding = options.Encoding,
            Sheet = options.Sheet,
            Work = work,
        };

    /// <summary>The paths in natural order. Files that share a name, as 2019/moves.csv and 2020/moves.csv do, go by their paths.</summary>
    private static IEnumerable<(string Path, string? Name)> Named(IReadOnlyList<string> paths)
    {
        if (paths.Count == 1)
        {
            return [(paths[0], null)];
        }

        if (
            paths
                .GroupBy(path => path.Length == 0 ? path : Path.GetFullPath(path))
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new ForewarnException($"'{twice.First()}' is named twice. Give each file once.");
        }

        bool namesDiffer = paths.Select(Path.GetFileName).Distinct().Count() == paths.Count;
        return paths
            .OrderBy(path => namesDiffer ? Path.GetFileName(path) : path, NaturalOrder.Instance)
            .Select(path => (path, namesDiffer ? null : path));
    }
}
