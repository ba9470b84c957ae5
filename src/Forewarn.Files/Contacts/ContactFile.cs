namespace Forewarn.Files;

/// <summary>
/// Reads contacts from delimited text, Excel, Parquet and R files, packed or not. The path <c>-</c> is standard input.
/// </summary>
public static class ContactFile
{
    private const int MostNotes = 12;

    /// <summary>Reads one file.</summary>
    /// <exception cref="ForewarnException">The file is missing, unreadable or ambiguous.</exception>
    public static ReadResult Read(
        string path,
        ReadOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => ReadAll([path], options, progress, cancellationToken);

    /// <summary>
    /// Reads several files as one history. Without a time column they get the times 1, 2, … in the natural order of
    /// their names.
    /// </summary>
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

        TableRequest request = RequestFor(options, new Work(options.Threads, progress, cancellationToken));
        List<ContactTable> tables = [];
        try
        {
            using var checksums = new Checksums(request.Work.Threads);
            ReadTables(paths, options, request, tables, checksums);
            request.Notes.Account.AddRange(tables.SelectMany(table => table.Layout.Notes.Account).Take(MostNotes));
            ReadResult result = new ContactAssembler(tables, options, request.Notes, request.Work).Assemble(checksums);
            ContactTable.Report(request.Work, 1);
            return result;
        }
        catch (OutOfMemoryException error)
        {
            throw FileFaults.TooLarge(Path.GetFileName(paths[^1]), error);
        }
        catch (ForewarnException error)
        {
            List<TableAccount> read = tables.ConvertAll(table => new TableAccount(
                table.Source.Name,
                table.Describe(null)
            ));
            error.Account =
            [
                .. TableAccount.Lines(read),
                .. error.Account,
                .. request.Notes.Account,
                .. request.Notes.Warnings,
            ];
            throw;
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

    private static void ReadTables(
        IReadOnlyList<string> paths,
        ReadOptions options,
        TableRequest request,
        List<ContactTable> tables,
        Checksums checksums
    )
    {
        long rows = 0;
        void Add(TableSource source)
        {
            tables.Add(ContactTable.Read(source, options, request.Work, tables.LastOrDefault()));
            rows += tables[^1].RowCount;
            Limits.CheckSize(source.Name, 0, rows);
        }

        // Files that share a name, as 2019/moves.csv and 2020/moves.csv do, go by their paths.
        bool namesDiffer = paths.Count == 1 || paths.Select(Path.GetFileName).Distinct().Count() == paths.Count;
        foreach (string path in paths.Count == 1 ? paths : InOrder(paths, namesDiffer))
        {
            var file = new InputFile(path, options.StandardInput);
            string name = namesDiffer ? file.Name : path;
            checksums.Read(name, file, stream => new TableFinder(request, Add).Visit(stream, name));
        }
    }

    private static IEnumerable<string> InOrder(IReadOnlyList<string> paths, bool byName)
    {
        HashSet<string> seen = [];
        foreach (string path in paths)
        {
            if (!seen.Add(path.Length == 0 ? path : Path.GetFullPath(path)))
            {
                throw new ForewarnException($"'{path}' is named twice. Give each file once.");
            }
        }

        return paths.OrderBy(path => byName ? Path.GetFileName(path) : path, NaturalOrder.Instance);
    }
}
