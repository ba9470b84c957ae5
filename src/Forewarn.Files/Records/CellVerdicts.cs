namespace Forewarn.Files;

/// <summary>Judges each distinct cell of a column once, by its cleaned text.</summary>
internal sealed class CellVerdicts<T>(int column, Func<string, T> judge)
{
    private readonly DistinctCells cells = new();
    private readonly List<T> verdicts = [];

    public T Of(Rows rows) => Of(rows.CellOrEmpty(column), rows.Line);

    public T Of(ReadOnlySpan<byte> cell, long line)
    {
        int number = cells.Add(cell, line);
        if (number == verdicts.Count)
        {
            verdicts.Add(judge(CellText.Clean(cell)));
        }

        return verdicts[number];
    }
}
