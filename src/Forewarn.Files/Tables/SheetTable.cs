namespace Forewarn.Files;

/// <summary>One of several named tables in a file: a sheet of a workbook, or a data frame of an R workspace.</summary>
internal abstract class SheetTable(string fileName, string sheet) : TableSource(fileName)
{
    public string Sheet => sheet;

    public virtual bool IsHidden => false;

    /// <summary>Makes messages name the sheet, for when several of one file are read.</summary>
    public void NameSheet(bool followsAnother)
    {
        Name = $"{Name}/{sheet}";
        MayContinue = followsAnother;
    }
}
