namespace Forewarn.Files;

/// <summary>The first rows of a file's first table, and how they would be read.</summary>
public sealed class FilePreview
{
    private const int ShownRows = 10;

    private FilePreview(TableSource table, ReadOptions? contactOptions)
    {
        TableShape shape = TableShape.Find(table, row => ContactLayout.IsHeader(row, contactOptions ?? new()));
        using Rows? rows = table.AlwaysHasHeader ? table.Preview() : null;
        List<TextRow> data = rows?.Sample(ShownRows) ?? shape.Data;
        int[] columns = [.. Enumerable.Range(0, shape.Width)];
        Name = table.Name;
        Format = table.Format;
        HasHeader = shape.Names is not null;
        Columns = shape.Names ?? Array.ConvertAll(columns, column => Invariant($"{column + 1}"));
        Rows = [.. data.Take(ShownRows).Select(row => Array.ConvertAll(columns, column => row[column]))];
        Roles = new Setting?[shape.Width];
        if (contactOptions is null)
        {
            return;
        }

        try
        {
            ContactLayout layout = ContactLayout.Find(table, contactOptions);
            Roles = Array.ConvertAll(columns, layout.RoleOf);
        }
        catch (ForewarnException error) when (error.Questions.Count > 0)
        {
            Questions = error.Questions;
        }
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

    /// <summary>For each column, the setting whose role it would have, or null. All are null while there are questions.</summary>
    public IReadOnlyList<Setting?> Roles { get; }

    /// <summary>What the first rows leave open. Later rows may raise more, such as the order of day and month.</summary>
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
