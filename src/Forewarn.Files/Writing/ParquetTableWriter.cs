using Parquet;
using Parquet.Schema;

namespace Forewarn.Files;

/// <summary>Writes a table as Parquet, with nulls for blanks.</summary>
internal static class ParquetTableWriter
{
    private const int GroupRows = 500_000;

    public static void Write(Table table, Stream stream, TableContext context) =>
        WriteAsync(table, stream, context).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream stream, TableContext context)
    {
        DataField[] fields = [.. table.Columns.Select(column => FieldOf(column, table.RowCount, context))];
        var schema = new ParquetSchema(fields);
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream).ConfigureAwait(false);
        for (int first = 0; first < table.RowCount; first += GroupRows)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            IEnumerable<int> rows = Enumerable.Range(first, Math.Min(GroupRows, table.RowCount - first));
            foreach (var (column, field) in table.Columns.Zip(fields))
            {
                await WriteColumn(group, field, column, rows).ConfigureAwait(false);
            }
        }
    }

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, Column column, IEnumerable<int> rows)
    {
        Task Write<T>(Func<int, T?> value)
            where T : struct => group.WriteAsync<T>(field, rows.Select(value).ToArray().AsMemory());

        return column switch
        {
            TextColumn texts => group.WriteAsync(field, rows.Select(texts.Value).ToArray()),
            WholeColumn wholes => Write(wholes.Value),
            NumberColumn numbers => Write(row => TableFormat.Rounded(numbers.Value(row))),
            TimeColumn dates when field is DateTimeDataField => Write(row => dates.Value(row)?.ToDate()),
            _ => Write(row => ((TimeColumn)column).Value(row)?.Value),
        };
    }

    private static DataField FieldOf(Column column, int rowCount, TableContext context) =>
        column switch
        {
            TextColumn => new DataField<string?>(column.Name),
            WholeColumn => new DataField<long?>(column.Name),
            TimeColumn times => TimeField(column.Name, TimeKinds.Of(times, rowCount) ?? context.InputTimes()),
            _ => new DataField<double?>(column.Name),
        };

    private static DataField TimeField(string name, TimeKind kind) =>
        kind switch
        {
            TimeKind.Days => new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true),
            TimeKind.TimesOfDay => new DateTimeDataField(
                name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: false,
                DateTimeTimeUnit.Millis,
                isNullable: true
            ),
            _ => new DataField<double?>(name),
        };
}
