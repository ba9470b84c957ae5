namespace Forewarn.Reports;

/// <summary>The values that a figure draws. A cell is a string, a double, a <see cref="Moment"/> or null.</summary>
internal sealed record FigureNumbers(string[] Columns, List<object?[]> Rows);
