namespace Forewarn.Files;

/// <summary>Reads a large plain file in parts, one for each thread.</summary>
internal static class SplitReading
{
    // Each part numbers the ids for itself, so more parts than this cost more to merge than they save.
    private const int MostParts = 8;
    private const int BytesSeenForCut = 1 << 16;

    /// <summary>
    /// The batches in file order, or null when one thread has to read the file: it is small, a cut
    /// fell inside a quoted cell, or a row is at fault, whose line no part can know.
    /// </summary>
    public static RowBatch[]? TryRead(TextTable table, ContactLayout layout, ReadOptions options, Work work)
    {
        if (table.PlainFile is not FileStream file)
        {
            return null;
        }

        int parts = (int)Math.Min(Math.Min(work.Threads, MostParts), file.Length / options.LeastPartBytes);
        if (parts < 2 || Cuts(file, parts) is not long[] cuts)
        {
            return null;
        }

        var batches = new RowBatch[parts];
        var endOffsets = new long[parts];
        var lineCounts = new long[parts];
        var handle = file.SafeFileHandle;
        void ReadPart(int part)
        {
            using var rows = new DelimitedRows(new FilePart(handle, cuts[part]), table.Name, table.Delimiter!.Value)
            {
                Width = layout.Shape.Width,
                StopAt = cuts[part + 1] - cuts[part],
            };
            bool isFirst = part == 0;
            void Report(double fraction) => ContactTable.Report(work, isFirst ? fraction : null);
            batches[part] = new RowBatch(table, layout, options.SkipBadRows);
            batches[part].Collect(rows, isFirst ? layout.Shape.FirstLine : 0, Report);
            endOffsets[part] = cuts[part] + rows.Offset;
            lineCounts[part] = rows.LinesRead;
        }

        try
        {
            work.Unreported().For("", parts, ReadPart);
        }
        catch (ForewarnException)
        {
            return null;
        }

        for (int part = 1; part < parts; part++)
        {
            batches[part].LineShift = batches[part - 1].LineShift + lineCounts[part - 1];
            if (endOffsets[part - 1] != cuts[part] || batches[part].LineShift + 1 < layout.Shape.FirstLine)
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
            byte[] ahead = JoinedStream.ReadHead(new FilePart(file.SafeFileHandle, near), BytesSeenForCut);
            int lineEnd = Array.IndexOf(ahead, (byte)'\n');
            cuts[part] = near + lineEnd + 1;
            if (lineEnd < 0 || cuts[part] <= cuts[part - 1])
            {
                return null;
            }
        }

        cuts[parts] = file.Length;
        return cuts;
    }
}
