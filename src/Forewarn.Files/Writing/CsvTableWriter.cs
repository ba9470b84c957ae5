namespace Forewarn.Files;

/// <summary>Writes a table as UTF-8 CSV that reads the same in every locale, and holds no formula.</summary>
internal static class CsvTableWriter
{
    private const int RowsInBlock = 2048;
    private const int MostBlocksAtOnce = 32;

    public static void Write(Table table, Stream stream, Work? work = null)
    {
        work = table.IsThreadSafe && work is not null ? work : new Work(1);
        CsvBlock[] blocks =
        [
            .. Enumerable.Range(0, work.Threads > 1 ? MostBlocksAtOnce : 1).Select(_ => new CsvBlock(table)),
        ];
        stream.Write(blocks[0].Header());
        int blockCount = (table.RowCount + RowsInBlock - 1) / RowsInBlock;
        for (int done = 0; done < blockCount; done += blocks.Length)
        {
            int count = Math.Min(blocks.Length, blockCount - done);
            work.For("", count, i => blocks[i].Fill((done + i) * RowsInBlock, RowsInBlock));
            foreach (CsvBlock block in blocks.AsSpan(0, count))
            {
                stream.Write(block.Bytes);
            }
        }
    }
}
