namespace Forewarn.Files;

/// <summary>The time of each distinct cell of a column, NaN where it is unreadable, and how it was read.</summary>
internal sealed record TimeValues(double[] Values, TimeFormat Format)
{
    public bool AreDates => Format != TimeFormat.Number;

    public bool InUniversalTime { get; init; }

    /// <summary>Whether some cells are ranges of dates, which count from their start.</summary>
    public bool HasRanges { get; set; }

    /// <summary>Whether some dates have a time of day.</summary>
    public bool HasClocks { get; set; }

    /// <summary>The cells that are dates without a time of day.</summary>
    public List<int> BareDates { get; } = [];

    /// <summary>The first cell that is a spreadsheet's day number among written dates.</summary>
    public int? FirstExcelDay { get; set; }

    public string ExcelDayWarning(ColumnValues column, int cell) =>
        $"{column.Place(cell)} is a spreadsheet's day number among written dates, and was read as "
        + $"{new Moment(Values[cell], isDate: true)}. A spreadsheet that converts only some "
        + "dates may swap their days and months, so compare them with the original.";

    public string Describe() =>
        Format.Describe()
        + (InUniversalTime ? " in several zones, converted to UTC" : "")
        + (HasRanges ? ", and a range counts at its start" : "");
}
