using System.Globalization;
using Parquet;
using Parquet.Data;

namespace Forewarn.Files;

/// <summary>The rows of a Parquet file, unpacked one row group at a time. A null column is left empty.</summary>
internal sealed class ParquetRows(ParquetReader reader, string name, ParquetColumn?[] columns) : TypedRows
{
    private readonly Chunk?[] chunks = new Chunk?[columns.Length];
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
        catch (Exception error) when (error is NotSupportedException or NotImplementedException)
        {
            throw new ForewarnException(
                $"'{name}' uses a part of Parquet that cannot be read here ({error.Message}). "
                    + "Write it again as Parquet version 1, or as CSV.",
                error
            );
        }
        catch (Exception error) when (FileFaults.IsDamage(error))
        {
            throw FileFaults.Damaged(name, error);
        }
    }

    public override void Dispose()
    {
        ReleaseGroup();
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
        foreach (Chunk? chunk in chunks)
        {
            if (chunk is null || (chunk.HasNulls && chunk.Data.DefinitionLevels[row] == 0))
            {
                AddBytes([]);
                continue;
            }

            chunk.AddValue(chunk.NextValue);
            chunk.NextValue++;
        }

        row++;
        return true;
    }

    private void ReleaseGroup()
    {
        Array.ForEach(chunks, chunk => chunk?.Data.Dispose());
        Array.Clear(chunks);
    }

    private void LoadGroup()
    {
        ReleaseGroup();
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(nextGroup);
        nextGroup++;
        groupRows = group.RowCount;
        row = 0;
        for (int i = 0; i < columns.Length && groupRows > 0; i++)
        {
            if (columns[i] is ParquetColumn column)
            {
                RawColumnData data = group.ReadRawColumnDataBaseAsync(column.Field).AsTask().GetAwaiter().GetResult();
                chunks[i] = new Chunk(data, column.Field.MaxDefinitionLevel > 0, AdderOf(data, column));
            }
        }
    }

    private Action<int> AdderOf(RawColumnData data, ParquetColumn column) =>
        data switch
        {
            RawColumnData<int> days when column.SecondsPerUnit is double unit => i =>
                AddInstant(days.Values[i] * unit, null),
            RawColumnData<long> ticks when column.SecondsPerUnit is double unit => i =>
                AddInstant(ticks.Values[i] * unit, column.Zone),
            RawColumnData<ReadOnlyMemory<char>> texts => i => AddText(texts.Values[i].Span),
            RawColumnData<ReadOnlyMemory<byte>> bytes => i => AddBytes(bytes.Values[i].Span),
            RawColumnData<double> numbers => i => AddNumber(numbers.Values[i]),
            RawColumnData<float> numbers => i =>
                Add(numbers.Values[i], float.IsInteger(numbers.Values[i]) ? "F0" : "R"),
            RawColumnData<decimal> numbers => i => Add(numbers.Values[i], "0.############################"),
            RawColumnData<DateTime> dates => i => AddDate(dates.Values[i]),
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
                ?? (_ => AddText(Unreadable)),
        };

    private Action<int>? Plain<T>(RawColumnData data)
        where T : struct, IUtf8SpanFormattable => data is RawColumnData<T> typed ? i => Add(typed.Values[i]) : null;

    /// <summary>One column of one row group. Its values are stored without the nulls between them.</summary>
    private sealed record Chunk(RawColumnData Data, bool HasNulls, Action<int> AddValue)
    {
        public int NextValue { get; set; }
    }
}
