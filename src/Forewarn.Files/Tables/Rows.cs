using System.Runtime.CompilerServices;

namespace Forewarn.Files;

/// <summary>A cursor over the rows of one table, whatever its file format. Every cell is bytes of text.</summary>
internal abstract class Rows : IDisposable
{
    private const int MostSampleCells = 200_000;

    protected byte[] buffer = [];
    protected readonly (int Start, int End)[] cells = new (int, int)[Limits.Columns + 1];

    /// <summary>The line or sheet row on which the current row starts, from 1.</summary>
    public long Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>The share of the table that has been read, or 0 when that is unknown.</summary>
    public virtual double Fraction => 0;

    /// <summary>A cell of the current row, valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => buffer.AsSpan(cells[column].Start, cells[column].End - cells[column].Start);
    }

    /// <summary>A cell, which is empty past the end of the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> CellOrEmpty(int column) => column < Count ? this[column] : [];

    public abstract bool Read();

    /// <summary>Whether the cells from this column on hold only spaces, or DOS's mark for the end.</summary>
    public bool IsBlankFrom(int column)
    {
        while (column < Count && !this[column].ContainsAnyExcept(" \t\u001A"u8))
        {
            column++;
        }

        return column >= Count;
    }

    public TextRow ToText()
    {
        var texts = new string[Count];
        for (int column = 0; column < Count; column++)
        {
            texts[column] = CellText.Clean(this[column]);
        }

        return new TextRow(Line, texts);
    }

    /// <summary>The first cell that is not UTF-8, as it is decoded.</summary>
    public string? LegacyCell()
    {
        for (int column = 0; column < Count; column++)
        {
            if (!System.Text.Unicode.Utf8.IsValid(this[column]))
            {
                return CellText.Clean(this[column]);
            }
        }

        return null;
    }

    /// <summary>The next rows that are not blank, up to a number of rows and a bound on their cells.</summary>
    public List<TextRow> Sample(int most)
    {
        var sample = new List<TextRow>();
        int cellsLeft = MostSampleCells;
        while (sample.Count < most && cellsLeft > 0 && Read())
        {
            if (!IsBlankFrom(0))
            {
                sample.Add(ToText());
                cellsLeft -= Count;
            }
        }

        return sample;
    }

    public virtual void Dispose() { }
}
