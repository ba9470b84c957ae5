namespace Forewarn.Files;

/// <summary>One table in a file: a look at its start, and then one pass over all of it.</summary>
internal abstract class TableSource(string name)
{
    protected const int SampleRows = 300;

    /// <summary>The file, or the entry of an archive, as messages name it.</summary>
    public string Name { get; protected set; } = name;

    /// <summary>Whether it may go on from the table before it, and so have that table's header.</summary>
    public bool MayContinue { get; protected set; }

    /// <summary>The format in plain words, such as "semicolon-separated, UTF-16".</summary>
    public abstract string Format { get; }

    /// <summary>The first rows that are not blank, titles and header included.</summary>
    public IReadOnlyList<TextRow> Sample { get; protected set; } = [];

    /// <summary>Whether the first row is known to hold the names of the columns.</summary>
    public virtual bool AlwaysHasHeader => false;

    /// <summary>The delimiter of a text file.</summary>
    public virtual char? Delimiter => null;

    /// <summary>A cell near the start that is not UTF-8, as it was decoded.</summary>
    public string? LegacyExample { get; protected init; }

    /// <summary>The name of the coordinate system of its points, if the file gives one.</summary>
    public string? GridName { get; protected init; }

    /// <summary>The columns that the file has, but in a form that cannot be read.</summary>
    public IReadOnlyList<string> UnreadColumns { get; protected init; } = [];

    /// <summary>As many of the first rows as can be had without using up the table.</summary>
    public abstract Rows Preview();

    /// <summary>All rows. Cells outside the wanted columns may be left empty; null asks for every column.</summary>
    public abstract Rows Open(int width, int[]? wanted);

    /// <summary>Lets go of the look at the start, so that thousands of tables can be read in turn.</summary>
    public virtual void Release() => Sample = [];

    public string Place(long line) => Invariant($"'{Name}', {(Delimiter is null ? "row" : "line")} {line}");
}
