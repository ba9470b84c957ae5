using Parquet;
using Parquet.Schema;

namespace Forewarn.Files;

/// <summary>The flat columns of a Parquet file, with their names as row 0.</summary>
internal sealed class ParquetTable : TableSource
{
    private readonly ParquetReader reader;
    private readonly DataField[] fields;

    private ParquetTable(string name, ParquetReader reader)
        : base(name)
    {
        this.reader = reader;
        fields = LibraryFaults.Guard(name, () =>
            reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray()
        );
        if (fields.Length > Limits.Columns || reader.Metadata?.NumRows > Limits.Rows)
        {
            throw new ForewarnException(
                Invariant(
                    $"'{name}' is over the limit of {Limits.Columns:N0} columns or {Limits.Rows:N0} rows. Export fewer columns or a shorter period."
                )
            );
        }

        // Only the names: a look at the values would unpack every column.
        Sample = [new TextRow(0, [.. fields.Select(field => NodeIds.Normalize(field.Name))])];
    }

    public override string Format => "Parquet";

    public override bool AlwaysHasHeader => true;

    public static void Visit(Stream stream, string name, Action<TableSource> read)
    {
        ParquetReader reader = LibraryFaults.Guard(name, () =>
            ParquetReader.CreateAsync(stream, leaveStreamOpen: true).GetAwaiter().GetResult()
        );
        try
        {
            read(new ParquetTable(name, reader));
        }
        finally
        {
            reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    public override Rows Preview() => Open(fields.Length, null);

    public override Rows Open(int width, int[]? wanted) =>
        new ParquetRows(
            reader,
            Name,
            [.. fields.Select((field, column) => wanted?.Contains(column) == false ? null : field)]
        );
}
