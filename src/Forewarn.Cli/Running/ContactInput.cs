using System.CommandLine;
using Forewarn.Files;

namespace Forewarn.Cli;

/// <summary>The contacts that a command works on, and the files and typed values that refer to them.</summary>
internal sealed class ContactInput
{
    private readonly CommandRun run;
    private readonly ReadOptions options;
    private readonly ReadResult read;
    private Focus? focus;

    /// <summary>Reads the files, and gives the run its account of them.</summary>
    public ContactInput(CommandRun run)
    {
        this.run = run;
        options = ReadingArguments.Bind(run.Parsed);
        string[] paths = [.. run.Parsed.GetRequiredValue<string[]>("CONTACTS").SelectMany(Matching)];
        string? exclude = run.Parsed.GetValue(ReadingArguments.Exclude), attributes = run.Parsed.GetValue(ReadingArguments.Attributes);
        Register([.. paths, .. new[] { exclude, attributes, FocusPath }.OfType<string>(), .. Invocation.Of(run.Parsed).OptionFiles]);
        run.Folder.Notify = notice => run.Warn(notice);

        read = ContactFile.ReadAll(paths, options, run.Progress, run.Cancellation);
        Contacts = read.Contacts;
        IdListFile? excluded = exclude is null ? null : ReadIds(exclude);
        Contacts = excluded is null ? Contacts : Contacts.Without(excluded.Ids);
        InputAccount.Add(run, read, Contacts, excluded);
        if (attributes is not null)
        {
            (run.Attributes, List<string> warnings) = AttributesFile.Read(attributes, Contacts.Nodes, options, Work);
            InputAccount.AddAttributes(run, attributes);
            run.Warn(warnings);
        }

        // Without windows there is nothing for a stray time to anchor.
        if (!run.Parsed.CommandResult.Command.Options.Contains(SnapshotArguments.End))
        {
            run.Warn(StrayTimes.Find(read.TimesSeen, Contacts).Select(stray => stray.Message + " Check whether it is a slip."));
        }
    }

    public ContactLog Contacts { get; }

    private Work Work => new(options.Threads, null, run.Cancellation);

    private string? FocusPath => run.Parsed.GetValue(MethodArguments.Focus) is string text && text.Trim().ToLowerInvariant() is not ("all" or "source" or "target") ? text : null;

    /// <summary>A date or number typed as an option.</summary>
    public Moment? ReadTime(Option<string?> option) => run.Parsed.GetValue(option) is string text ? TimeColumnReader.ReadTyped(option.Name, text, read.TimeFormat) : null;

    public Focus ReadFocus() => focus ??= FocusPath is string path ? FocusOn(path) : run.Parsed.GetValue(MethodArguments.Focus)?.Trim().ToLowerInvariant() switch
    {
        "source" => Focus.Sources,
        "target" => Focus.Targets,
        _ => Focus.All,
    };

    /// <summary>The options with the typed --start and --end filled in.</summary>
    /// <exception cref="ForewarnException">A stray time would decide where the windows lie.</exception>
    public SnapshotOptions WithPeriod(SnapshotOptions options)
    {
        options = options with { Start = ReadTime(SnapshotArguments.Start), End = ReadTime(SnapshotArguments.End) };
        foreach (StrayTimes stray in StrayTimes.Find(read.TimesSeen, Contacts, options.Start, options.End))
        {
            if ((stray.IsLate ? options.End : options.Start) is null)
            {
                throw new ForewarnException($"{stray.Message} It would decide where the windows lie. Correct it, or cut it off with {stray.Cut}; if it is right, give {(stray.IsLate ? "an --end after" : "a --start before")} it.");
            }

            run.Warn(stray.Message);
        }

        return read.IsTimed || options.Window is not null ? options : options with { Window = Window.Parse("1") };
    }

    /// <summary>Cuts the contacts into snapshots, and gives the run its account of the windows.</summary>
    public History Cut(SnapshotOptions options)
    {
        if (!read.IsTimed && options.Window is { NeedsDates: true })
        {
            throw new ForewarnException($"--window {options.Window} needs dates, but no time column was found, so each file is one snapshot. Leave out --window, or name the column with --time.");
        }

        History history = History.Cut(Contacts, WithPeriod(options), run.Progress, run.Cancellation);
        HistoryAccount.Add(run, history);
        return history;
    }

    /// <summary>Appends the attribute columns to a table whose rows are nodes.</summary>
    public Table JoinAttributes(Table table, Func<int, int> nodeOfRow)
    {
        foreach (var (name, values) in run.Attributes.Columns)
        {
            table = run.Attributes.Numeric.Contains(values)
                ? table.Number(table.FreeName(name), row => NumberText.Parse(values[nodeOfRow(row)], '.'))
                : table.Text(table.FreeName(name), row => values[nodeOfRow(row)]);
        }

        return table;
    }

    /// <summary>Expands * in a file's name, which Windows shells and files of saved options leave to the program.</summary>
    private static string[] Matching(string path) =>
        Path.GetFileName(path).Contains('*', StringComparison.Ordinal) && !Path.Exists(path)
        && (Path.GetDirectoryName(path) is [_, ..] named ? named : ".") is string folder && Directory.Exists(folder)
        && Directory.GetFiles(folder, Path.GetFileName(path), new EnumerationOptions()) is [_, ..] found ? found : [path];

    /// <summary>Protects the inputs from being overwritten, and finds a missing one before a large file is read.</summary>
    private void Register(string[] paths)
    {
        run.Inputs.AddRange(paths);
        if (paths.Count(path => path == InputFile.StandardInput) > 1)
        {
            throw new ForewarnException("Standard input can be read only once. Give - for one file at most.");
        }

        if (Array.Find(paths, path => path != InputFile.StandardInput && !Path.Exists(path)) is string missing)
        {
            throw new ForewarnException($"The file '{missing}' does not exist. Check the path{(missing == FocusPath ? ", or give --focus all, source or target" : "")}.");
        }
    }

    private Focus FocusOn(string path)
    {
        IdListFile list = ReadIds(path);
        return list.Ids.Length > 0 ? Focus.On(list.Ids) : throw new ForewarnException($"No id in '{list.Name}' is in the contacts. {list.Mismatch} Check the --focus file.");
    }

    private IdListFile ReadIds(string path)
    {
        IdListFile list = IdListFile.Read(path, Contacts.Nodes, options, Work);
        run.Warn(list.Warnings);
        return list;
    }
}
