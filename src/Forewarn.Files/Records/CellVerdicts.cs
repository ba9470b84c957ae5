namespace Forewarn.Files;

/// <summary>Judges each distinct cell of a column once, by its cleaned text.</summary>
internal sealed class CellVerdicts<T>(int column, Func<string, T> judge)
{
    private readonly DistinctCells cells = new();
    private readonly List<T> verdicts = [];

    public T Of(Rows rows)
    {
        ReadOnlySpan<byte> cell = rows.CellOrEmpty(column);
        int number = cells.Add(cell, rows.Line);
        if (number == verdicts.Count)
        {
            verdicts.Add(judge(CellText.Clean(cell)));
        }

        return verdicts[number];
    }
}
