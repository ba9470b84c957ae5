using System.CommandLine;
using System.Text.Json.Nodes;
using Forewarn.Files;

namespace Forewarn.Cli;

/// <summary>The contacts that a command works on, and the files and typed values that refer to them.</summary>
internal sealed class ContactInput
{
    private readonly CommandRun run;

    /// <summary>Reads the files, and gives the run its account of them.</summary>
    public ContactInput(CommandRun run)
    {
        this.run = run;
        string[] paths = run.Parsed.GetRequiredValue<string[]>("CONTACTS");
        run.Inputs.AddRange(paths);
        ReadResult read = ContactFile.ReadAll(paths, ReadingArguments.Bind(run.Parsed), run.Progress, run.Cancellation);
        Contacts = run.Parsed.GetValue(ReadingArguments.Exclude) is string exclude ? read.Contacts.Without(ReadIds(exclude)) : read.Contacts;
        var skipped = new JsonObject(read.Skipped.Select(reason => KeyValuePair.Create(reason.Key, (JsonNode?)reason.Value)));
        if (Contacts.Count < read.Contacts.Count)
        {
            skipped["excluded"] = read.Contacts.Count - Contacts.Count;
        }

        run.Summary["input"] = new JsonObject
        {
            ["files"] = Json.Array(read.Files, file => new JsonObject { ["name"] = file.Name, ["sha256"] = file.Sha256 }),
            ["rows"] = read.Rows,
            ["skipped"] = skipped,
        };
        run.Account.AddRange(read.Files.Select(file => $"Read {file.Name}: {file.Layout}."));
        run.Account.Add(Invariant($"{read.Rows:N0} rows, of which {Contacts.Count:N0} are used."));
        run.Warn(read.Warnings);
        if (run.Parsed.GetValue(ReadingArguments.Attributes) is string attributes)
        {
            run.Inputs.Add(attributes);
            run.Attributes = AttributesFile.Read(attributes, Contacts.Nodes);
        }
    }

    public ContactLog Contacts { get; }

    /// <summary>A date or number typed as an option.</summary>
    public Moment? ReadTime(Option<string?> option) => run.Parsed.GetValue(option) is string text
        ? ContactFile.ParseTime(text) ?? throw new ForewarnException($"{option.Name} '{text}' is neither a date such as 2020-01-31 nor a number.")
        : null;

    public Focus ReadFocus() => run.Parsed.GetValue(MethodArguments.Focus) switch
    {
        null or "all" => Focus.All,
        "source" => Focus.Sources,
        "target" => Focus.Targets,
        string path => Focus.On(ReadIds(path)),
    };

    /// <summary>The options with the typed --start and --end filled in.</summary>
    public SnapshotOptions WithPeriod(SnapshotOptions options) => options with { Start = ReadTime(SnapshotArguments.Start), End = ReadTime(SnapshotArguments.End) };

    /// <summary>Cuts the contacts into snapshots, and gives the run its account of the windows.</summary>
    public History Cut(SnapshotOptions options)
    {
        History history = History.Cut(Contacts, WithPeriod(options), run.Progress, run.Cancellation);
        HistoryAccount.Add(run, history);
        return history;
    }

    /// <summary>Appends the attribute columns to a table whose rows are nodes.</summary>
    public Table JoinAttributes(Table table, Func<int, int> nodeOfRow)
    {
        foreach (var (name, values) in run.Attributes.Columns)
        {
            table.Text(table.FreeName(name), row => values[nodeOfRow(row)]);
        }

        return table;
    }

    private string[] ReadIds(string path)
    {
        run.Inputs.Add(path);
        return File.Exists(path) ? File.ReadAllLines(path) : throw new ForewarnException($"The file '{path}' does not exist. Check the path.");
    }
}
