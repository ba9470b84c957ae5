using System.Text.Json.Nodes;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Tells the user and the summary how the files were read, and what became of every row.</summary>
internal static class InputAccount
{
    private const int MostTablesShown = 12;

    public static void Add(WorkflowRun run, ReadResult read, ContactLog used, IdListFile? excluded)
    {
        List<KeyValuePair<string, long>> skipped = [.. read.Skipped];
        if (used.Count < read.Contacts.Count)
        {
            skipped.Add(new(SkipReasons.Excluded, read.Contacts.Count - used.Count));
        }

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
            ["used"] = used.Count,
            ["skipped"] = new JsonObject(
                skipped.Select(reason => KeyValuePair.Create(reason.Key, (JsonNode?)reason.Value))
            ),
        };
        run.Tell(read.Tables.Take(MostTablesShown).Select(table => $"Read {table.Name}: {table.Layout}."));
        if (read.Tables.Count > MostTablesShown)
        {
            run.Tell($"Read {Words.Count(read.Tables.Count - MostTablesShown, "more table")}, listed in summary.json.");
        }

        if (read.Ignored.Count > 0)
        {
            run.Tell(
                $"Passed over {Words.Count(read.Ignored.Count, "document")} in the archive: {CellText.Examples(read.Ignored)}."
            );
        }

        string reasons = string.Join(
            ", ",
            skipped.Select(reason => Invariant($"{reason.Value:N0} {SkipReasons.Describe(reason.Key)}"))
        );
        run.Tell(
            read.Files.Count == 0
                ? "No contacts were given."
                : Invariant(
                    $"{Words.Count(read.Rows, "row")}, of which {used.Count:N0} {(used.Count == 1 ? "is" : "are")} used{(skipped.Count > 0 ? $"; skipped {reasons}" : "")}."
                )
        );
        if (excluded is not null)
        {
            run.Tell($"Excluded {Words.Count(excluded.Ids.Length, "node")} named in {excluded.Name}.");
        }

        run.Warn(read.RowWarnings);
        if (
            read.Files.Count > 1
            && read.Files.GroupBy(file => file.Sha256).FirstOrDefault(same => same.Count() > 1) is { } copies
        )
        {
            run.Warn(
                $"{CellText.Examples(copies.Select(file => file.Name))} have exactly the same content. Check that none is a stray copy."
            );
        }
    }

    public static void AddAttributes(WorkflowRun run, string path)
    {
        NodeAttributes attributes = run.Attributes;
        string Part(string?[] values) =>
            values == attributes.Types ? " (the type)"
            : values == attributes.Regions ? " (the region)"
            : "";
        string columns = string.Join(
            ", ",
            attributes.Columns.Take(MostTablesShown).Select(column => CellText.Quote(column.Name) + Part(column.Values))
        );
        string places =
            attributes.Places is null ? ""
            : attributes.PlacesAreDegrees ? "; coordinates are degrees"
            : "; coordinates are on a grid";
        run.Tell(
            $"Read attributes from {Path.GetFileName(path)}: {columns}{(attributes.Columns.Count > MostTablesShown ? ", …" : "")}{places}."
        );
    }
}
