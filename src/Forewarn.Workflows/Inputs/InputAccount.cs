using System.Text.Json.Nodes;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Tells the user and the summary how the files were read, and what became of every row.</summary>
internal static class InputAccount
{
    /// <summary>Tells how the contact files were read, before anything that may fail is done with them.</summary>
    public static void AddTables(WorkflowRun run, ReadResult read, bool isUndirected)
    {
        run.Tell(TableAccount.Lines(read.Tables));
        run.Tell(read.Notes);
        run.Warn(read.RowWarnings);
        if (read.Files.Count == 0)
        {
            return;
        }

        run.Tell(
            isUndirected
                ? "Contacts transmit both ways."
                : $"Contacts transmit only from source to target; {Setting.Undirected} takes them both ways."
        );
        if (!isUndirected && read.OneWayWarning is string oneWay)
        {
            run.Warn(oneWay);
        }

        if (
            read.Files.Count > 1
            && read.Files.GroupBy(file => file.Sha256).FirstOrDefault(same => same.Count() > 1) is { } copies
        )
        {
            string names = CellText.Examples(copies.Select(file => file.Name));
            run.Warn($"{names} have exactly the same content. Check that none is a stray copy.");
        }
    }

    /// <summary>Tells what became of the rows, once the excluded nodes are gone.</summary>
    public static void AddRows(WorkflowRun run, ReadResult read, ContactLog used, IdListFile? excluded)
    {
        // Where a row stands for many contacts, those that were removed cannot be counted as rows.
        int removed = read.Contacts.Count - used.Count;
        List<KeyValuePair<string, long>> skipped = [.. read.Skipped];
        if (removed > 0 && !read.HasLastingContacts)
        {
            skipped.Add(new(SkipReasons.Excluded, removed));
        }

        long usedRows = read.Rows - skipped.Sum(reason => reason.Value);
        Summarise(run, read, usedRows, skipped);
        string usedPart = $"{Words.Whole(usedRows)} {(usedRows == 1 ? "is" : "are")} used";
        string skippedPart = skipped.Count > 0 ? $"; skipped {SkipReasons.Describe(skipped)}" : "";
        run.Tell(
            read.Files.Count == 0
                ? "No contacts were given."
                : $"{Words.Count(read.Rows, "row")}, of which {usedPart}{skippedPart}."
        );
        if (excluded is not null)
        {
            string contacts = read.HasLastingContacts ? $", with {Words.Count(removed, "contact")}" : "";
            run.Tell($"Excluded {Words.Count(excluded.Ids.Length, "node")} named in {excluded.Name}{contacts}.");
        }
    }

    public static void AddNotes(WorkflowRun run, ReadingNotes notes)
    {
        run.Tell(notes.Account);
        run.Warn(notes.Warnings);
    }

    private static void Summarise(
        WorkflowRun run,
        ReadResult read,
        long usedRows,
        List<KeyValuePair<string, long>> skipped
    )
    {
        var reasons = new JsonObject();
        skipped.ForEach(reason => reasons[reason.Key] = reason.Value);
        run.Summary["input"] = new JsonObject
        {
            ["files"] = Json.Array(read.Files, file => new JsonObject
            {
                ["name"] = file.Name,
                ["sha256"] = file.Sha256,
            }),
            ["tables"] = Json.Array(read.Tables, table => new JsonObject
            {
                ["name"] = table.Name,
                ["read_as"] = table.Layout,
            }),
            ["rows"] = read.Rows,
            ["used"] = usedRows,
            ["skipped"] = reasons,
        };
    }
}
