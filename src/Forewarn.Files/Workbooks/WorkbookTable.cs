using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Forewarn.Files;

/// <summary>One sheet of an xlsx or xls workbook.</summary>
internal sealed class WorkbookTable : SheetTable
{
    private const int PreviewRows = 20_000;

    private readonly IExcelDataReader workbook;
    private readonly int index;
    private SheetRows? allRows;

    private WorkbookTable(string name, IExcelDataReader workbook, int index)
        : base(name, workbook.Name)
    {
        this.workbook = workbook;
        this.index = index;
        IsHidden = workbook.VisibleState is "hidden" or "veryhidden";
        using var rows = new SheetRows(workbook, name, PreviewRows);
        Sample = rows.Sample(SampleRows);
    }

    public override string Format => $"Excel sheet '{Sheet}'";

    public override bool IsHidden { get; }

    public static void Visit(Stream stream, string name, TableRequest request, Action<TableSource> read)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader workbook = FileFaults.Guard(name, () => OpenWorkbook(stream, name));
        List<SheetTable> sheets = FileFaults.Guard(name, () => SheetsOf(workbook, name));
        foreach (WorkbookTable sheet in new SheetChoice(name, "sheet", request).Among(sheets).Cast<WorkbookTable>())
        {
            read(sheet);
            sheet.NoteUnseen(request.Notes);
        }
    }

    public override Rows Preview() => Rewind(PreviewRows);

    public override Rows Open(int width, int[]? wanted)
    {
        allRows = Rewind(long.MaxValue);
        return allRows;
    }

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

    private static List<SheetTable> SheetsOf(IExcelDataReader workbook, string name)
    {
        List<SheetTable> sheets = [];
        for (bool hasSheet = workbook.ResultsCount > 0; hasSheet; hasSheet = workbook.NextResult())
        {
            sheets.Add(new WorkbookTable(name, workbook, sheets.Count));
        }

        return sheets;
    }

    /// <summary>Says where the rows that were read differ from those that the user sees.</summary>
    private void NoteUnseen(ReadingNotes notes)
    {
        if (allRows is { HiddenRows: > 0, VisibleRows: > 0 })
        {
            notes.Warnings.Add(
                $"{Place(allRows.FirstHiddenRow)} is hidden or filtered out "
                    + $"({Words.Count(allRows.HiddenRows, "such row")}). Hidden rows count like the others. "
                    + "To leave them out, copy the visible rows to a new workbook."
            );
        }

        if (allRows is { FilledCells: > 0 })
        {
            notes.Account.Add($"Filled {Words.Count(allRows.FilledCells, "merged cell")} of '{Name}' from above.");
        }
    }

    private SheetRows Rewind(long most)
    {
        SheetRows Start()
        {
            workbook.Reset();
            for (int skipped = 0; skipped < index; skipped++)
            {
                workbook.NextResult();
            }

            return new SheetRows(workbook, Name, most);
        }

        return FileFaults.Guard(Name, Start);
    }
}
