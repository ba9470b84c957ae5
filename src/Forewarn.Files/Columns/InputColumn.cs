namespace Forewarn.Files;

/// <summary>One column of a table: its name, and what some of its cells hold.</summary>
internal sealed class InputColumn
{
    private const int ShownValues = 3;
    private const int MostRowsSeen = 300;

    private static readonly string[] FlagWords = "true false yes no y n t f 0 1 si sí oui non ja nein".Split(' ');

    private readonly List<TextRow> rows;
    private bool? holdsDates;

    private InputColumn(int index, string name, List<TextRow> rows)
    {
        this.rows = rows;
        Index = index;
        Name = name;
        Words = ColumnNames.Words(name);
        Key = string.Concat(Words);
    }

    /// <summary>Its position, from 0.</summary>
    public int Index { get; }

    /// <summary>Empty when it has none.</summary>
    public string Name { get; }

    /// <summary>The lower-case words of the name.</summary>
    public string[] Words { get; }

    /// <summary>The name without its case, spaces and punctuation.</summary>
    public string Key { get; }

    /// <summary>The column as messages name it.</summary>
    public string Label => Name.Length > 0 ? CellText.Quote(Name) : Invariant($"{Index + 1}");

    /// <summary>The cells that were looked at and are not missing.</summary>
    public List<string> Values => field ??= [.. rows.Select(row => row[Index]).Where(IsPresent)];

    /// <summary>Whether most values are dates. Eight digits such as 20200105 count.</summary>
    public bool HoldsDates => holdsDates ??= Mostly(DateText.IsDate);

    public bool HoldsNumbers => Mostly(NumberText.IsNumber);

    /// <summary>Whether every value is a yes or a no.</summary>
    public bool HoldsFlags =>
        Values.Count > 0 && Values.TrueForAll(value => FlagWords.Contains(value, StringComparer.OrdinalIgnoreCase));

    /// <summary>Whether it counts the rows: it starts at 0 or 1, and rises evenly.</summary>
    public bool CountsRows
    {
        get
        {
            long[] numbers = [.. Values.Select(cell => uint.TryParse(cell, out uint number) ? number : -1L)];
            long step = numbers.Length > 1 ? numbers[1] - numbers[0] : 1;
            return numbers is [0 or 1, ..]
                && step > 0
                && numbers.Index().All(cell => cell.Item == numbers[0] + (cell.Index * step));
        }
    }

    public string FirstCell => rows.Count > 0 ? rows[0][Index] : "";

    public string Examples => string.Join(", ", Values.Distinct().Take(ShownValues).Select(CellText.Shorten));

    /// <summary>The columns of a table, judged by its first rows.</summary>
    public static List<InputColumn> AllOf(IReadOnlyList<string>? names, int width, IEnumerable<TextRow> data)
    {
        List<TextRow> seen = [.. data.Take(MostRowsSeen)];
        List<InputColumn> columns = [];
        for (int index = 0; index < width; index++)
        {
            columns.Add(new InputColumn(index, index < names?.Count ? names[index] : "", seen));
        }

        return columns;
    }

    /// <summary>Whether one of these is a word of the name, or all of it.</summary>
    public bool Says(string[] words) => words.Contains(Key) || Array.Exists(Words, words.Contains);

    public bool Mostly(Func<string, bool> test) => 2 * Values.Count(test) > Values.Count;

    private static bool IsPresent(string cell) => !CellText.IsMissing(cell);
}
