using System.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Forewarn.Files;

/// <summary>Writes a table as a workbook in which text stays text. Rows past Excel's limit get more sheets.</summary>
internal sealed class XlsxTableWriter
{
    private const int SheetRows = 1_048_575;
    private const int LongestCell = 32_767;
    private const int LongestSheetName = 24;

    private const int NumberWidth = 12;
    private const int TextWidth = 19;
    private const int WidestColumn = 40;

    // Excel's calendar is right only from March 1900.
    private static readonly DateTime EarliestDate = new(1900, 3, 1);

    private readonly Table table;
    private readonly Spreadsheet workbook;
    private readonly StyleId headerStyle;
    private readonly StyleId textStyle;
    private readonly StyleId dayStyle;
    private readonly StyleId instantStyle;
    private readonly StyleId chanceStyle;
    private readonly List<(string Column, int Row)> cutCells = [];

    private XlsxTableWriter(Table table, Spreadsheet workbook)
    {
        this.table = table;
        this.workbook = workbook;
        headerStyle = workbook.AddStyle(new Style { Font = { Bold = true } });
        textStyle = workbook.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
        dayStyle = workbook.AddStyle(new Style { Format = NumberFormat.Custom(@"yyyy\-mm\-dd") });
        instantStyle = workbook.AddStyle(new Style { Format = NumberFormat.Custom(@"yyyy\-mm\-dd\ hh:mm:ss") });
        chanceStyle = workbook.AddStyle(new Style { Format = NumberFormat.Custom("0.0%") });
    }

    public static void Write(Table table, Stream stream, Action<string>? warn = null, int sheetRows = SheetRows) =>
        WriteAsync(table, stream, warn, sheetRows).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream stream, Action<string>? warn, int sheetRows)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null };
        await using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        var writer = new XlsxTableWriter(table, workbook);
        int sheets = Math.Max(1, (int)Math.Ceiling((double)table.RowCount / sheetRows));
        for (int sheet = 0; sheet < sheets; sheet++)
        {
            await writer.WriteSheet(sheet, sheetRows).ConfigureAwait(false);
        }

        await workbook.FinishAsync().ConfigureAwait(false);
        if (writer.cutCells is [var (column, row), ..])
        {
            warn?.Invoke(
                $"{table.Name}.xlsx has {Words.Count(writer.cutCells.Count, "cell")} cut to Excel's limit of "
                    + $"{Words.Whole(LongestCell)} characters, first in column '{column}' of data row {row + 1}. "
                    + $"{Setting.Format} csv or parquet keeps the whole text."
            );
        }
    }

    private static string Shortened(string text)
    {
        if (text.Length <= LongestCell)
        {
            return text;
        }

        bool wouldSplitLetter = char.IsHighSurrogate(text[LongestCell - 2]);
        return text[..(LongestCell - (wouldSplitLetter ? 2 : 1))] + "…";
    }

    /// <summary>XML holds no control characters, so Excel spells them _x0001_, and escapes text like that.</summary>
    private static string Escaped(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '\uFFFD') && !text.Contains("_x", StringComparison.Ordinal))
        {
            return text;
        }

        var escaped = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            bool isForbidden = text[i] is (< ' ' and not ('\t' or '\n')) or > '\uFFFD';
            bool looksEscaped = text.AsSpan(i) is ['_', 'x', _, _, _, _, '_', ..];
            escaped.Append(isForbidden || looksEscaped ? Invariant($"_x{(int)text[i]:X4}_") : text[i]);
        }

        return escaped.ToString();
    }

    private async Task WriteSheet(int sheet, int sheetRows)
    {
        await workbook.StartWorksheetAsync(SheetName(sheet), Layout()).ConfigureAwait(false);
        string[] header = [.. table.Columns.Select(column => Escaped(Shortened(column.Name)))];
        await workbook.AddHeaderRowAsync(header, headerStyle).ConfigureAwait(false);

        var cells = new Cell[header.Length];
        int first = sheet * sheetRows;
        foreach (int row in Enumerable.Range(first, Math.Min(sheetRows, table.RowCount - first)))
        {
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(table.Columns[i], row);
            }

            await workbook.AddRowAsync(cells).ConfigureAwait(false);
        }
    }

    private string SheetName(int sheet)
    {
        IEnumerable<char> letters = Path.GetFileName(table.Name)
            .Where(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');
        string name = string.Concat(letters.Take(LongestSheetName));
        return sheet == 0 ? name : Invariant($"{name} {sheet + 1}");
    }

    private WorksheetOptions Layout()
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        if (table.HasFilter)
        {
            string lastColumn = SpreadsheetUtility.GetColumnName(table.Columns.Count);
            layout.AutoFilter = new AutoFilterOptions(
                Invariant($"A1:{lastColumn}{Math.Min(table.RowCount, SheetRows) + 1}")
            );
        }

        foreach (var (index, column) in table.Columns.Index())
        {
            int least = column is TextColumn or TimeColumn ? TextWidth : NumberWidth;
            layout.Column(index + 1).Width = Math.Clamp(column.Name.Length + 2, least, WidestColumn);
        }

        return layout;
    }

    private Cell CellOf(Column column, int row) =>
        column switch
        {
            TextColumn texts => TextCell(texts, row),
            WholeColumn wholes => new Cell(wholes.Value(row)),
            NumberColumn { IsChance: true } chances => new Cell(TableFormat.Rounded(chances.Value(row)), chanceStyle),
            NumberColumn numbers => new Cell(TableFormat.Rounded(numbers.Value(row))),
            _ => TimeCell(((TimeColumn)column).Value(row)),
        };

    private Cell TextCell(TextColumn column, int row)
    {
        string? text = column.Value(row);
        if (text?.Length > LongestCell)
        {
            cutCells.Add((column.Name, row));
        }

        return new Cell(text is null ? null : Escaped(Shortened(text)), textStyle);
    }

    private Cell TimeCell(Moment? time) =>
        time switch
        {
            null => default,
            { IsDate: false } number => new Cell(number.Value),
            Moment date when date.ToDate() < EarliestDate => new Cell(date.ToString(), textStyle),
            Moment date => new Cell(date.ToDate(), date.Value % Moment.SecondsPerDay == 0 ? dayStyle : instantStyle),
        };
}
