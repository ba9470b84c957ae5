namespace Forewarn.Files;

/// <summary>The first rows of a file's first table, and how they would be read.</summary>
public sealed class FilePreview
{
    private const int ShownRows = 10;

    private FilePreview(TableSource table, ReadOptions? contactOptions)
    {
        if (contactOptions is not null && MatrixTable.Of(table, contactOptions) is MatrixTable matrix)
        {
            table = matrix;
            contactOptions = MatrixTable.Directed(contactOptions);
        }

        var finder = new LayoutFinder(table, contactOptions ?? new());
        using Rows? rows = table.AlwaysHasHeader ? table.Preview() : null;
        List<TextRow> data = rows?.Sample(ShownRows) ?? finder.Shape.Data;
        List<InputColumn> columns = finder.Chooser.Columns;
        Name = table.Name;
        Format = table.Format;
        HasHeader = finder.Chooser.HasHeader;
        Columns = finder.Shape.Names ?? [.. columns.Select(column => column.Label)];
        Rows = [.. data.Take(ShownRows).Select(row => columns.ConvertAll(column => row[column.Index]))];
        try
        {
            if (contactOptions is not null)
            {
                finder.Find();
            }
        }
        catch (ForewarnException error) when (error.Questions.Count > 0)
        {
            Questions = error.Questions;
        }

        Roles = columns.ConvertAll(finder.Chooser.RoleOf);
    }

    /// <summary>The file, or the entry of an archive.</summary>
    public string Name { get; }

    /// <summary>The format in plain words, such as "semicolon-separated, UTF-16".</summary>
    public string Format { get; }

    /// <summary>Whether the table names its columns.</summary>
    public bool HasHeader { get; }

    /// <summary>The names of the columns or, without a header, their numbers from 1.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Up to ten rows, each with a cell for every column.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }

    /// <summary>For each column, the setting whose role it would have. Null where it has none, or none yet.</summary>
    public IReadOnlyList<Setting?> Roles { get; }

    /// <summary>
    /// What the first rows leave open. Later rows may raise more, such as the order of day and month.
    /// </summary>
    public IReadOnlyList<InputQuestion> Questions { get; } = [];

    /// <summary>Looks at a file of contacts.</summary>
    /// <exception cref="ForewarnException">The file cannot be read, or it is not clear which sheet to show.</exception>
    public static FilePreview OfContacts(string path, ReadOptions? options = null) => Look(path, options ?? new());

    /// <summary>Looks at any table, such as one of cases or attributes, and gives its columns no roles.</summary>
    /// <exception cref="ForewarnException">The file cannot be read, or it is not clear which sheet to show.</exception>
    public static FilePreview Of(string path) => Look(path, null);

    private static FilePreview Look(string path, ReadOptions? contactOptions)
    {
        FilePreview? preview = null;
        using var file = new InputFile(path);
        TableRequest request = ContactFile.RequestFor(contactOptions ?? new(), new Work());
        var finder = new TableFinder(request, table => preview ??= new FilePreview(table, contactOptions));
        finder.Visit(file.Stream, file.Name);
        return preview!;
    }
}
