using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Forewarn.Files;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class WorkbookTable : TableSource
{
    private const int PreviewRows = 20_000;

    private readonly IExcelDataReader workbook;
    private readonly int index;
    private readonly string sheet;

    private WorkbookTable(string name, IExcelDataReader workbook, int index)
        : base(name)
    {
        (this.workbook, this.index, sheet) = (workbook, index, workbook.Name);
        Sample = new SheetRows(workbook, name, PreviewRows).Sample(SampleRows);
    }

    public override string Format => $"Excel sheet '{sheet}'";

    public static void Visit(Stream stream, string name, TableRequest request, Action<TableSource> read)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader workbook = LibraryFaults.Guard(name, () => OpenWorkbook(stream, name));
        List<WorkbookTable> sheets = [];
        while (
            sheets.Count < workbook.ResultsCount
            && (sheets.Count == 0 || LibraryFaults.Guard(name, workbook.NextResult))
        )
        {
            sheets.Add(new WorkbookTable(name, workbook, sheets.Count));
        }

        read(Choose(sheets, name, request));
    }

    public override Rows Preview() => Rewind(PreviewRows);

    public override Rows Open(int width, int[]? wanted) => Rewind(long.MaxValue);

    private static IExcelDataReader OpenWorkbook(Stream stream, string name)
    {
        try
        {
            return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        }
        catch (InvalidPasswordException error)
        {
            throw new ForewarnException($"'{name}' is protected by a password. Save a copy without one.", error);
        }
    }

    private static WorkbookTable Choose(List<WorkbookTable> sheets, string name, TableRequest request)
    {
        string names = string.Join(", ", sheets.Select(table => $"'{table.sheet}'"));
        if (request.Sheet is string wanted)
        {
            return sheets.Find(table => table.sheet.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? sheets.Find(table => Invariant($"{table.index + 1}") == wanted)
                ?? throw new ForewarnException(
                    $"'{name}' has no sheet '{wanted}'. Give {Setting.Sheet} one of {names}."
                );
        }

        List<WorkbookTable> filled = sheets.FindAll(table => table.Sample.Count > 0);
        return (
                filled.Count > 1
                    ? filled.FindAll(table => table.Sample.Any(request.IsHeader) || table.Sample.Any(request.IsWanted))
                    : filled
            )
                is [WorkbookTable only]
                ? only
            : filled.Count == 0
                ? throw new ForewarnException(
                    $"'{name}' is empty: no sheet has any rows. Check that it is the right workbook."
                )
            : throw new ForewarnException(
                $"'{name}' has the sheets {names}, and it is not clear which to read. Name the sheet of contacts with {Setting.Sheet}, or save the sheet as a file of its own."
            );
    }

    private SheetRows Rewind(long most) => LibraryFaults.Guard(Name, () =>
        {
            workbook.Reset();
            for (int skipped = 0; skipped < index; skipped++)
            {
                workbook.NextResult();
            }

            return new SheetRows(workbook, Name, most);
        });

    private sealed class SheetRows(IExcelDataReader sheet, string name, long most) : TypedRows
    {
        public override double Fraction => (double)Line / Math.Max(1, sheet.RowCount);

        public override bool Read()
        {
            if (Line >= most || !LibraryFaults.Guard(name, sheet.Read))
            {
                return false;
            }

            // Formatting alone makes a sheet wide, so only cells with values count.
            int width = sheet.FieldCount;
            while (width > 0 && sheet.GetValue(width - 1) is null)
            {
                width--;
            }

            if (width > Limits.Columns)
            {
                throw new ForewarnException(
                    Invariant(
                        $"'{name}', row {Line + 1} has more than the limit of {Limits.Columns:N0} columns. Give one contact on each row, not a matrix."
                    )
                );
            }

            StartRow(Line + 1);
            for (int column = 0; column < width; column++)
            {
                AddCell(sheet.GetValue(column));
            }

            return true;
        }

        private void AddCell(object? value)
        {
            switch (value)
            {
                case string text:
                    AddText(text);
                    break;
                case double number:
                    AddNumber(number);
                    break;
                case DateTime date:
                    AddDate(date);
                    break;
                default:
                    AddOther(value);
                    break;
            }
        }
    }
}
