using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>
/// The contacts that a workflow works on, and the files and typed values that refer to them. It holds no run, since it
/// may be kept for later ones, and a run holds its whole answer.
/// </summary>
internal sealed class ContactInput
{
    private readonly ContactSource source;
    private readonly ReadOptions options;
    private readonly ReadResult read;
    private readonly IdListFile? excluded;
    private NodeAttributes attributes;
    private List<string> idsWithoutContacts = [];

    /// <summary>Reads the files, and gives the run its account of them.</summary>
    /// <param name="run">The run.</param>
    /// <param name="source">The files.</param>
    /// <param name="length">
    /// A length of time that the user gave. Without a unit, it says that times are numbers.
    /// </param>
    /// <param name="loyalty">Settings whose file of ids, if they name one, should be found before the reading.</param>
    /// <param name="everyHolding">
    /// Whether every row of the attributes is a node, also without contacts. There may then be no contact file at all.
    /// </param>
    public ContactInput(
        WorkflowRun run,
        ContactSource source,
        Window? length = null,
        LoyaltySettings? loyalty = null,
        bool everyHolding = false
    )
    {
        this.source = source;
        source.RecordIn(run);
        options = source.Reading with
        {
            Threads = run.Threads,
            WindowIsNumber = length is { NeedsDates: false },
            WantsDates = length?.NeedsDates ?? everyHolding,
            StandardInput = source.StandardInput,
        };
        string[] paths = RegisterFiles(run, loyalty);
        if (source.Attributes is string holdings and not InputFile.StandardInput)
        {
            options = options with { HoldingIds = new(() => AttributesFile.KeyColumns(holdings, source.Reading)) };
        }

        bool addsHoldings = everyHolding && source.Attributes is not null;
        read =
            addsHoldings && paths.Length == 0
                ? new ReadResult(new ContactLog(new NodeIds([]), 0, [], [], [], null, hasDates: true))
                : ContactFile.ReadAll(paths, options, run.Progress, run.Cancellation);
        InputAccount.AddTables(run, read, source.Undirected);
        Contacts = read.Contacts;

        // Holdings without contacts can be excluded too, so they have to be known first.
        if (addsHoldings)
        {
            AttributeTable table = AttributesFile.ReadWithAllRows(
                source.Attributes!,
                Contacts.Nodes,
                options,
                run.Work.Unreported()
            );
            Contacts = Renumbering.Onto(Contacts, table.Nodes);
            Use(run, table);
        }

        if (source.Exclude is not null)
        {
            NodeIds before = Contacts.Nodes;
            excluded = ReadIds(run, source.Exclude);
            Contacts = Contacts.Without(excluded.Ids);
            run.Attributes = addsHoldings ? Renumbering.Subset(run.Attributes, before, Contacts.Nodes) : run.Attributes;
        }

        run.InputTimes = () => TimeKinds.Of(Contacts);
        InputAccount.AddRows(run, read, Contacts, excluded);
        if (source.Attributes is not null && !addsHoldings)
        {
            Use(run, AttributesFile.Read(source.Attributes, Contacts.Nodes, options, run.Work.Unreported()));
        }

        attributes = run.Attributes;
    }

    public ContactLog Contacts { get; private set; }

    /// <summary>Whether times come from a column, as opposed to the order of the files or from no file.</summary>
    public bool IsTimed => read.IsTimed;

    /// <summary>Whether times are numbers that can only be years. Such totals may go with dated cases.</summary>
    public bool TimesAreYears =>
        IsTimed && !Contacts.HasDates && TimeRange.Of(Contacts, null, null) is { First: >= 1900, Last: <= 2100 };

    /// <summary>A date or number that the user typed for a setting.</summary>
    public Moment? ReadTime(Setting setting, string? typed) =>
        typed is null ? null : TimeColumnReader.ReadTyped(setting, typed, read.TimeFormat);

    /// <summary>Reads a list of cases about the known nodes, and gives the run its account.</summary>
    /// <remarks>The list is read with the contacts' options, unless it has its own.</remarks>
    public CaseList ReadCases(WorkflowRun run, string path, CaseColumns columns, ReadOptions? own = null)
    {
        CaseList cases = CaseListFile.Read(path, ContextOfLists(run, columns) with { Options = own ?? options });
        run.Tell(cases.Account);
        run.Warn(cases.Warnings);
        return cases;
    }

    /// <summary>What the lists of cases, culls and stock periods are read beside.</summary>
    public ListContext ContextOfLists(WorkflowRun run, CaseColumns columns) =>
        new(Contacts.Nodes, options, columns)
        {
            ContactsFormat = IsTimed && !TimesAreYears ? read.TimeFormat : null,
            Attributes = attributes,
            Excluded = excluded?.Ids ?? [],
            IsSetInFuture = IsSetInFuture,
            Work = run.Work.Unreported(),
        };

    /// <summary>This input with further holdings that have no contacts. The run's attributes gain their places.</summary>
    /// <returns>The input, and the new number of each node: the known ones first, and then those added.</returns>
    public (ContactInput Input, int[] NodeOf) With(WorkflowRun run, IReadOnlyList<AddedHolding> added)
    {
        NodeIds all = ContactLog.NumberNodes(
            [.. Contacts.Nodes, .. added.Select(holding => holding.Id)],
            out int[] nodeOf
        );
        var wider = (ContactInput)MemberwiseClone();
        wider.Contacts = Renumbering.Onto(Contacts, all);
        wider.attributes = Renumbering.Onto(attributes, Contacts.Nodes, all);
        foreach (var (position, holding) in added.Index())
        {
            wider.attributes.Places![nodeOf[Contacts.Nodes.Count + position]] = holding.Place;
        }

        run.Attributes = wider.attributes;
        return (wider, nodeOf);
    }

    /// <summary>Refuses index cases that are not among the nodes, and says why each is not.</summary>
    public void RequireIndexCases(IEnumerable<string> ids) =>
        new UnknownIndexCases(Contacts.Nodes, excluded, idsWithoutContacts).Refuse(ids);

    public Focus ReadFocus(WorkflowRun run, LoyaltySettings loyalty)
    {
        if (loyalty.NamedFocus is Focus named)
        {
            return named;
        }

        IdListFile list = ReadIds(run, loyalty.Focus);
        if (list.Ids.Length == 0)
        {
            throw new ForewarnException(
                $"No id in '{list.Name}' is in the contacts. {list.Mismatch} Check the {Setting.Focus} file."
            );
        }

        return Focus.On(list.Ids);
    }

    /// <summary>For workflows without windows, where a stray time anchors nothing and so is no error.</summary>
    public void WarnOfStrayTimes(WorkflowRun run) =>
        run.Warn(
            StrayTimes.Find(read.TimesSeen, Contacts).Select(stray => stray.Message + " Check whether it is a slip.")
        );

    /// <summary>Cuts the contacts into snapshots, and gives the run its account of the windows.</summary>
    public History Cut(WorkflowRun run, SnapshotSettings settings)
    {
        if (!read.IsTimed && settings.Window is { NeedsDates: true })
        {
            throw new ForewarnException(
                $"{Setting.Window} {settings.Window} needs dates, but no time column was found, "
                    + $"so each file is one snapshot. "
                    + $"Leave out {Setting.Window}, or name the column with {Setting.Time}."
            );
        }

        SnapshotOptions cut = settings.ToOptions(run) with
        {
            Window = settings.Window ?? (read.IsTimed ? null : Window.Parse("1")),
            Start = ReadTime(Setting.Start, settings.Start),
            End = ReadTime(Setting.End, settings.End),
            Undirected = source.Undirected,
        };
        RefuseStrayAnchor(run, cut);
        History history = History.Cut(Contacts, cut, run.Progress, run.Cancellation);
        HistoryAccount.Add(run, history);
        return history;
    }

    /// <summary>Finds every file before a large one is read, and returns those of the contacts.</summary>
    private string[] RegisterFiles(WorkflowRun run, LoyaltySettings? loyalty)
    {
        string[] paths = [.. source.Paths.SelectMany(InputPaths.Matching)];
        foreach (string path in paths)
        {
            // A second id after the first one's setting is taken for a file.
            bool mayBeId =
                paths.Length > 1 && !Path.HasExtension(path) && run.Options.ContainsKey(Setting.IndexCase.Key);
            InputPaths.Register(run, path, mayBeId ? $". If it is an id, repeat {Setting.IndexCase} for each" : "");
        }

        InputPaths.Register(run, source.Exclude);
        InputPaths.Register(run, source.Attributes);
        if (loyalty is { NamedFocus: null })
        {
            InputPaths.Register(run, loyalty.Focus, $", or give {Setting.Focus} all, source or target");
        }

        return paths;
    }

    private void Use(WorkflowRun run, AttributeTable table)
    {
        run.Attributes = table.Attributes;
        idsWithoutContacts = table.OtherIds;
        InputAccount.AddNotes(run, table.Notes);
    }

    private void RefuseStrayAnchor(WorkflowRun run, SnapshotOptions cut)
    {
        foreach (StrayTimes stray in StrayTimes.Find(read.TimesSeen, Contacts, cut.Start, cut.End))
        {
            Moment? bound = stray.IsLate ? cut.End : cut.Start;
            if (bound is null)
            {
                string confirmation = stray.IsLate ? $"an {Setting.End} after" : $"a {Setting.Start} before";
                throw new ForewarnException(
                    $"{stray.Message} It would decide where the windows lie. "
                        + $"Correct it, or cut it off with {stray.Cut}; if it is right, give {confirmation} it."
                );
            }

            run.Warn(stray.Message);
        }
    }

    // The middle contact, so that one mistyped year does not pass for an exercise.
    private bool IsSetInFuture() =>
        Contacts is { HasDates: true, Count: > 0 }
        && Contacts.Times[Contacts.Count / 2] > Moment.FromDate(DateTime.Today.AddDays(-1)).Value;

    public IdListFile ReadIds(WorkflowRun run, string path)
    {
        IdListFile list = IdListFile.Read(path, Contacts.Nodes, options, run.Work.Unreported());
        InputAccount.AddNotes(run, list.Notes);
        return list;
    }
}
