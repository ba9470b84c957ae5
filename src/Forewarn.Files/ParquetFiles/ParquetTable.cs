using Parquet;

namespace Forewarn.Files;

/// <summary>The flat columns of a Parquet file, with their names as row 0.</summary>
internal sealed class ParquetTable : TableSource
{
    private readonly ParquetReader reader;
    private readonly ParquetColumn[] columns;

    private ParquetTable(string name, ParquetReader reader, ReadingNotes notes)
        : base(name)
    {
        this.reader = reader;
        columns = FileFaults.Guard(name, () => ParquetColumn.AllOf(reader, name, notes));
        Limits.CheckSize(name, columns.Length, reader.Metadata?.NumRows ?? 0);

        // Only the names: a look at the values would unpack every column.
        Sample = [new TextRow(0, [.. columns.Select(column => NodeIds.Normalize(column.Field.Name))])];
    }

    public override string Format => "Parquet";

    public override bool AlwaysHasHeader => true;

    public static void Visit(Stream stream, string name, ReadingNotes notes, Action<TableSource> read)
    {
        ParquetReader Open() => ParquetReader.CreateAsync(stream, leaveStreamOpen: true).GetAwaiter().GetResult();
        ParquetReader reader = FileFaults.Guard(name, Open);
        try
        {
            read(new ParquetTable(name, reader, notes));
        }
        finally
        {
            reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    public override Rows Preview() => Open(columns.Length, null);

    public override Rows Open(int width, int[]? wanted) =>
        new ParquetRows(reader, Name, [.. columns.Select((column, i) => wanted?.Contains(i) == false ? null : column)]);
}
