using System.Globalization;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace Forewarn.Files;

/// <summary>The rows of a Parquet file, unpacked one row group at a time. A null field is a column that is left empty.</summary>
internal sealed class ParquetRows(ParquetReader reader, string name, DataField?[] fields) : TypedRows
{
    private readonly (RawColumnData? Data, Action<int> AddValue, int Next)[] columns = new (
        RawColumnData?,
        Action<int>,
        int
    )[fields.Length];
    private int nextGroup;
    private long groupRows;
    private int row;

    public override double Fraction => (double)Line / Math.Max(1, reader.Metadata?.NumRows ?? 0);

    public override bool Read()
    {
        try
        {
            return ReadRow();
        }
        catch (Exception error) when (LibraryFaults.IsDamage(error))
        {
            throw TableFinder.Damaged(name, error);
        }
    }

    public override void Dispose()
    {
        Array.ForEach(columns, column => column.Data?.Dispose());
        Array.Clear(columns);
        base.Dispose();
    }

    private bool ReadRow()
    {
        while (row >= groupRows)
        {
            if (nextGroup == reader.RowGroupCount)
            {
                return false;
            }

            LoadGroup();
        }

        StartRow(Line + 1);
        for (int i = 0; i < columns.Length; i++)
        {
            // Values are stored without the nulls between them.
            ref var column = ref columns[i];
            if (column.Data is null || (fields[i]!.MaxDefinitionLevel > 0 && column.Data.DefinitionLevels[row] == 0))
            {
                AddBytes([]);
            }
            else
            {
                column.AddValue(column.Next++);
            }
        }

        row++;
        return true;
    }

    private void LoadGroup()
    {
        Dispose();
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(nextGroup++);
        (groupRows, row) = (group.RowCount, 0);
        for (int i = 0; i < fields.Length && groupRows > 0; i++)
        {
            if (fields[i] is DataField field)
            {
                RawColumnData data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
                columns[i] = (data, Speller(data), 0);
            }
        }
    }

    private Action<int> Speller(RawColumnData data) =>
        data switch
        {
            RawColumnData<ReadOnlyMemory<char>> texts => i => AddText(texts.Values[i].Span),
            RawColumnData<ReadOnlyMemory<byte>> bytes => i => AddBytes(bytes.Values[i].Span),
            RawColumnData<double> numbers => i => AddNumber(numbers.Values[i]),
            RawColumnData<float> numbers => i =>
                Add(numbers.Values[i], float.IsInteger(numbers.Values[i]) ? "F0" : "R"),
            RawColumnData<decimal> numbers => i => Add(numbers.Values[i], "0.############################"),
            RawColumnData<DateTime> dates => i => AddDate(dates.Values[i]),
            RawColumnData<DateOnly> dates => i => Add(dates.Values[i], "O"),
            RawColumnData<bool> flags => i => AddText(flags.Values[i].ToString(CultureInfo.InvariantCulture)),
            _ => Plain<long>(data)
                ?? Plain<int>(data)
                ?? Plain<short>(data)
                ?? Plain<sbyte>(data)
                ?? Plain<ulong>(data)
                ?? Plain<uint>(data)
                ?? Plain<ushort>(data)
                ?? Plain<byte>(data)
                ?? Plain<Guid>(data)
                ?? (_ => AddText("(a type that cannot be read)")),
        };

    private Action<int>? Plain<T>(RawColumnData data)
        where T : struct, IUtf8SpanFormattable => data is RawColumnData<T> typed ? i => Add(typed.Values[i]) : null;
}
