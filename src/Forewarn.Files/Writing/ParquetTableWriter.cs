using Parquet;
using Parquet.Schema;

namespace Forewarn.Files;

/// <summary>Writes a table as Parquet, with nulls for blanks.</summary>
internal static class ParquetTableWriter
{
    private const int GroupRows = 500_000;

    public static void Write(Table table, Stream stream) => WriteAsync(table, stream).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream stream)
    {
        DataField[] fields = [.. table.Columns.Select(column => FieldOf(column, table.RowCount))];
        await using ParquetWriter writer = await ParquetWriter
            .CreateAsync(new ParquetSchema(fields), stream)
            .ConfigureAwait(false);
        for (int first = 0; first < table.RowCount; first += GroupRows)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            T[] Values<T>(Func<int, T> value) =>
                [.. Enumerable.Range(first, Math.Min(GroupRows, table.RowCount - first)).Select(value)];
            foreach (var (column, field) in table.Columns.Zip(fields))
            {
                await (
                    column switch
                    {
                        TextColumn texts => group.WriteAsync(field, Values(texts.Value)),
                        WholeColumn wholes => group.WriteAsync<long>(field, Values(wholes.Value).AsMemory()),
                        NumberColumn numbers => group.WriteAsync<double>(
                            field,
                            Values(row => TableFormat.Rounded(numbers.Value(row))).AsMemory()
                        ),
                        TimeColumn dates when field is DateTimeDataField => group.WriteAsync<DateTime>(
                            field,
                            Values(row => dates.Value(row)?.ToDate()).AsMemory()
                        ),
                        _ => group.WriteAsync<double>(
                            field,
                            Values(row => ((TimeColumn)column).Value(row)?.Value).AsMemory()
                        ),
                    }
                ).ConfigureAwait(false);
            }
        }
    }

    private static DataField FieldOf(Column column, int rows)
    {
        IEnumerable<Moment> times = column is TimeColumn time
            ? Enumerable.Range(0, rows).Select(time.Value).OfType<Moment>()
            : [];
        return column switch
        {
            TextColumn => new DataField<string?>(column.Name),
            WholeColumn => new DataField<long?>(column.Name),
            _ when !times.FirstOrDefault().IsDate => new DataField<double?>(column.Name),
            _ when times.All(date => date.Value % Moment.SecondsPerDay == 0) => new DateTimeDataField(
                column.Name,
                DateTimeFormat.Date,
                isNullable: true
            ),
            _ => new DateTimeDataField(
                column.Name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: false,
                DateTimeTimeUnit.Millis,
                isNullable: true
            ),
        };
    }
}
