using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>Consecutive rows of one table, each as the numbers of its cells' spellings. Nothing is decoded or parsed yet.</summary>
internal sealed class RowBatch(TableSource table, ContactLayout layout, bool skipsBadRows)
{
    private const int PageRows = 1 << 16;

    private int[] page = [];
    private int used;

    public Spellings Ids { get; private set; } = new();

    public Spellings Times { get; private set; } = new(mayRepeat: true);

    public Spellings Weights { get; private set; } = new(mayRepeat: true);

    /// <summary>The numbers kept for each row: source, target, time and, if there is one, weight.</summary>
    public int Stride { get; } = layout.Weight < 0 ? 3 : 4;

    /// <summary>The rows, in pieces that never need copying as they grow. The last is filled only up to <see cref="Count"/>.</summary>
    public List<int[]> Pages { get; } = [];

    public int Count { get; private set; }

    /// <summary>The rows set aside for their shape, by reason.</summary>
    public Dictionary<string, long> Skipped { get; } = [];

    /// <summary>Rows that end early, but after every column that is used.</summary>
    public long Ragged { get; private set; }

    public long FirstRaggedLine { get; private set; }

    public long FirstBadLine { get; private set; }

    /// <summary>The lines of the file before this batch's line 1.</summary>
    public long LineShift { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(Rows rows, long firstLine, Action<double> report)
    {
        var (shape, source, target, time, weight) = layout;
        int width = shape.Width,
            needed = layout.Columns.Max() + 1;
        var ids = new SpellingQueue(Ids);
        for (long seen = 1; rows.Read(); seen++)
        {
            if (seen % PageRows == 0)
            {
                report(seen <= Limits.Rows ? rows.Fraction : throw TooManyRows(table.Name));
            }

            // Whatever could be blank or a comment starts with a character below the digits and letters.
            if (
                rows.Line < firstLine
                || ((rows.Count != width || rows[0] is [] or [<= (byte)'%', ..]) && !IsData(rows, needed))
            )
            {
                continue;
            }

            if (ids.IsFull || used == page.Length)
            {
                ids.Flush(page);
            }

            if (used == page.Length)
            {
                Pages.Add(page = GC.AllocateUninitializedArray<int>(Stride * Math.Clamp(Count, 256, PageRows)));
                used = 0;
            }

            ids.Add(Field(rows, source), rows.Line, used++);
            ids.Add(Field(rows, target), rows.Line, used++);
            page[used++] = time < 0 ? 0 : Times.Add(Field(rows, time), rows.Line);
            if (weight >= 0)
            {
                page[used++] = Weights.Add(Field(rows, weight), rows.Line);
            }

            Count++;
        }

        ids.Flush(page);
    }

    /// <summary>Lets go of the spellings, once they are merged with those of the other batches.</summary>
    public void ReleaseSpellings() => Ids = Times = Weights = new();

    public static ForewarnException TooManyRows(string name) =>
        new(Invariant($"'{name}' takes the input past the limit of {Limits.Rows:N0} rows. Export a shorter period."));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Field(Rows rows, int column)
    {
        ReadOnlySpan<byte> cell = column < rows.Count ? rows[column] : [];
        return cell.Length <= Limits.FieldBytes ? cell : throw TooLong(rows, column);
    }

    private ForewarnException TooLong(Rows rows, int column) =>
        new(
            Invariant(
                $"{table.Place(rows.Line)}, column {layout.Shape.Label(column)}: {CellText.Quote(CellText.Clean(rows[column]))} is longer than the limit of {Limits.FieldBytes:N0} bytes. Check {Setting.Source}, {Setting.Target} and {Setting.Time}, and the quotes on that line."
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsData(Rows rows, int needed)
    {
        int width = layout.Shape.Width;
        if (rows.IsBlankFrom(0))
        {
            return false;
        }

        // A sheet has no delimiters to lose, so its cells are never shifted.
        if (table.Delimiter is null)
        {
            return true;
        }

        ReadOnlySpan<byte> first = rows[0];
        if (
            first is [(byte)'#' or (byte)'%', ..]
            && (
                rows.IsBlankFrom(1)
                || ((first.Length == 1 || first[1] == ' ') && (rows.Count != width || table.Delimiter == ' '))
            )
        )
        {
            return Skip(SkipReasons.Comment);
        }

        if (rows.Count < needed || !rows.IsBlankFrom(width))
        {
            FirstBadLine = FirstBadLine == 0 ? rows.Line : FirstBadLine;
            return skipsBadRows
                ? Skip(rows.Count < needed ? SkipReasons.ShortRow : SkipReasons.LongRow)
                : throw Misshapen(rows.ToText(), needed);
        }

        if (rows.Count < width && Ragged++ == 0)
        {
            FirstRaggedLine = rows.Line;
        }

        return true;
    }

    private ForewarnException Misshapen(TextRow row, int needed)
    {
        string fault =
            row.Cells.Length < needed
                ? $"ends before column {layout.Shape.Label(layout.Columns.Where(column => column >= row.Cells.Length).Min())}"
                : Invariant(
                    $"has {row.Cells.Length} columns where the table has {layout.Shape.Width}; a value that holds the delimiter needs quotes"
                );
        return new(
            $"{table.Place(row.Line)}: {CellText.Quote(string.Join(table.Delimiter!.Value, row.Cells))} {fault}. {SkipReasons.Remedy}"
        );
    }

    private bool Skip(string reason)
    {
        Skipped[reason] = Skipped.GetValueOrDefault(reason) + 1;
        return false;
    }
}
