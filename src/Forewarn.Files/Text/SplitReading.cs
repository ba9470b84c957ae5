namespace Forewarn.Files;

/// <summary>Reads a large plain file in parts, one for each thread.</summary>
internal static class SplitReading
{
    // Each part numbers the ids for itself, so more parts than this cost more to merge than they save.
    private const int MostParts = 8;

    /// <summary>
    /// The batches in file order, or null when one thread has to read the file: it is small, a cut
    /// fell inside a quoted cell, or a row is at fault, whose line no part can know.
    /// </summary>
    public static RowBatch[]? TryRead(TextTable table, ContactLayout layout, ReadOptions options, Work work)
    {
        if (
            table.PlainFile is not FileStream file
            || Cuts(file, (int)Math.Min(Math.Min(work.Threads, MostParts), file.Length / options.LeastPartBytes))
                is not long[] cuts
        )
        {
            return null;
        }

        var batches = new RowBatch[cuts.Length - 1];
        var ends = new (long Offset, long Lines)[batches.Length];
        var handle = file.SafeFileHandle;
        try
        {
            new Work(work.Threads, null, work.Cancellation).For("", batches.Length, part =>
            {
                using var rows = new DelimitedRows(new FilePart(handle, cuts[part]), table.Name, table.Delimiter!.Value)
                {
                    Width = layout.Shape.Width,
                    StopAt = cuts[part + 1] - cuts[part],
                };
                batches[part] = new RowBatch(table, layout, options.SkipBadRows);
                batches[part]
                    .Collect(rows, part == 0 ? layout.Shape.FirstLine : 0, fraction =>
                        ContactTable.Report(work, part == 0 ? fraction : null)
                    );
                ends[part] = (cuts[part] + rows.Offset, rows.LinesRead);
            });
        }
        catch (ForewarnException)
        {
            return null;
        }

        for (int part = 1; part < batches.Length; part++)
        {
            batches[part].LineShift = batches[part - 1].LineShift + ends[part - 1].Lines;
            if (ends[part - 1].Offset != cuts[part] || batches[part].LineShift + 1 < layout.Shape.FirstLine)
            {
                return null;
            }
        }

        return batches;
    }

    /// <summary>Offsets of line starts that divide the file about evenly, with its start and its end.</summary>
    private static long[]? Cuts(FileStream file, int parts)
    {
        var cuts = new long[parts + 1];
        for (int part = 1; part < parts; part++)
        {
            long near = file.Length / parts * part;
            int lineEnd = Array.IndexOf(
                JoinedStream.ReadHead(new FilePart(file.SafeFileHandle, near), 1 << 16),
                (byte)'\n'
            );
            cuts[part] = near + lineEnd + 1;
            if (lineEnd < 0 || cuts[part] <= cuts[part - 1])
            {
                return null;
            }
        }

        cuts[parts] = file.Length;
        return parts > 1 ? cuts : null;
    }
}
