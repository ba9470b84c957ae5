using System.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Forewarn.Files;

/// <summary>Writes a table as a workbook in which text stays text. Rows past Excel's limit go on to further sheets.</summary>
internal static class XlsxTableWriter
{
    private const int SheetRows = 1_048_575;
    private const int LongestCell = 32_767;

    // Excel's calendar is right only from March 1900.
    private static readonly DateTime EarliestDate = new(1900, 3, 1);

    public static void Write(Table table, Stream stream, int sheetRows = SheetRows) =>
        WriteAsync(table, stream, sheetRows).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream stream, int sheetRows)
    {
        await using Spreadsheet workbook = await Spreadsheet
            .CreateNewAsync(stream, new SpreadCheetahOptions { DocumentProperties = null })
            .ConfigureAwait(false);
        StyleId bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        StyleId text = workbook.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
        StyleId day = workbook.AddStyle(new Style { Format = NumberFormat.Custom("yyyy\\-mm\\-dd") });
        StyleId instant = workbook.AddStyle(new Style { Format = NumberFormat.Custom("yyyy\\-mm\\-dd\\ hh:mm:ss") });
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in table.Columns.Index())
        {
            layout.Column(index + 1).Width = Math.Clamp(
                column.Name.Length + 2,
                column is TextColumn or TimeColumn ? 19 : 12,
                40
            );
        }

        Cell CellOf(Column column, int row) =>
            column switch
            {
                TextColumn texts => new Cell(Printable(texts.Value(row)), text),
                WholeColumn wholes => new Cell(wholes.Value(row)),
                NumberColumn numbers => new Cell(TableFormat.Rounded(numbers.Value(row))),
                _ => ((TimeColumn)column).Value(row) switch
                {
                    null => default,
                    { IsDate: false } number => new Cell(number.Value),
                    Moment date when date.ToDate() < EarliestDate => new Cell(date.ToString(), text),
                    Moment date => new Cell(date.ToDate(), date.Value % Moment.SecondsPerDay == 0 ? day : instant),
                },
            };

        string name = string.Concat(
            Path.GetFileName(table.Name)
                .Where(character => char.IsLetterOrDigit(character) || character is '_' or '-')
                .Take(24)
        );
        var cells = new Cell[table.Columns.Count];
        for (int first = 0; first == 0 || first < table.RowCount; first += sheetRows)
        {
            await workbook
                .StartWorksheetAsync(first == 0 ? name : Invariant($"{name} {(first / sheetRows) + 1}"), layout)
                .ConfigureAwait(false);
            await workbook
                .AddHeaderRowAsync(table.Columns.Select(column => Printable(column.Name)!).ToArray(), bold)
                .ConfigureAwait(false);
            for (int row = first; row < Math.Min(table.RowCount, (long)first + sheetRows); row++)
            {
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = CellOf(table.Columns[i], row);
                }

                await workbook.AddRowAsync(cells).ConfigureAwait(false);
            }
        }

        await workbook.FinishAsync().ConfigureAwait(false);
    }

    /// <summary>XML cannot hold control characters, so Excel spells them _x0001_, and escapes text that looks like that.</summary>
    private static string? Printable(string? text)
    {
        if (
            text is null
            || (
                text.Length <= LongestCell
                && !text.AsSpan().ContainsAnyExceptInRange(' ', '\uFFFD')
                && !text.Contains("_x", StringComparison.Ordinal)
            )
        )
        {
            return text;
        }

        var escaped = new StringBuilder();
        for (int i = 0; i < Math.Min(text.Length, LongestCell); i++)
        {
            bool needsEscape =
                text[i] is (< ' ' and not ('\t' or '\n')) or > '\uFFFD'
                || text.AsSpan(i) is ['_', 'x', _, _, _, _, '_', ..];
            escaped.Append(needsEscape ? Invariant($"_x{(int)text[i]:X4}_") : text[i]);
        }

        return escaped.ToString();
    }
}
