namespace Forewarn.Serving;

/// <summary>The kinds of long work. One job of each may run at a time.</summary>
internal enum JobKind
{
    Reading,
    Importing,
    Ranking,
    Analysis,
}

/// <summary>
/// An open case. Every change goes to disk first, and then starts the work that it calls for: files are read, then a
/// waiting case list is imported, and the nodes are ranked. Failed work changes neither the entries nor the list.
/// Callers hold <see cref="Gate"/>.
/// </summary>
internal sealed class CaseSession : IAsyncDisposable
{
    private readonly Func<IEnumerable<string>, string> commandOf;

    // Counts the changes that outdate the list.
    private int revision;
    private int rankedRevision = -1;

    public CaseSession(CaseFolder folder, Func<IEnumerable<string>, string> commandOf)
    {
        Folder = folder;
        this.commandOf = commandOf;
        Downloads = new Downloads(folder.Downloads);
        Jobs = Enum.GetValues<JobKind>().ToDictionary(kind => kind, _ => new JobRunner(Gate));
        lock (Gate)
        {
            Overview = ListOverview.Load(folder.LastList);
            Start(JobKind.Reading);
        }
    }

    public Lock Gate { get; } = new();

    public CaseFolder Folder { get; }

    public Downloads Downloads { get; }

    public IReadOnlyDictionary<JobKind, JobRunner> Jobs { get; }

    /// <summary>The files as they were last read without a fault.</summary>
    public NodeDirectory? Directory { get; private set; }

    public bool DirectoryIsCurrent { get; private set; }

    /// <summary>The last good list. Just after a start there is only its <see cref="Overview"/>.</summary>
    public RankedList? List { get; private set; }

    public ListOverview? Overview { get; private set; }

    public bool ListIsCurrent => rankedRevision == revision;

    public CaseImport? Imported { get; private set; }

    public AnalysisOrder? Order { get; private set; }

    public Analysis? Analysis { get; private set; }

    public CaseSetup Setup => Folder.Setup;

    public Requests Requests => new(Folder, Setup);

    public PageWording Wording => new(Folder, Setup);

    public bool HasData => Setup.Files.Any(file => file.Role is FileRole.Movements or FileRole.Holdings);

    public bool HasPositive => Folder.Log.Standing.Any(entry => entry.Result == Finding.Positive);

    public bool IsEmpty => Setup.Files.Count == 0 && Folder.Log.LineCount == 0;

    /// <summary>Starts a job afresh, if the case has what it needs.</summary>
    public void Start(JobKind kind)
    {
        Jobs[kind].Clear();
        Action start = kind switch
        {
            JobKind.Reading => Read,
            JobKind.Importing => Import,
            JobKind.Ranking => Rank,
            _ => Analyse,
        };
        start();
    }

    public void Ask(AnalysisOrder order)
    {
        Order = order;
        Start(JobKind.Analysis);
    }

    /// <summary>Saves the setup, and deletes the copies of files that it no longer has.</summary>
    public void Save(CaseSetup setup)
    {
        CaseFile[] dropped = [.. Setup.Files.Except(setup.Files)];
        Folder.Save(setup);
        if (dropped.Length > 0)
        {
            // A job may still have one open.
            Task.WhenAll(Jobs.Values.Select(job => job.Ended))
                .ContinueWith(
                    _ => Array.ForEach(dropped, file => Disk.TryDelete(Folder.PathOf(file))),
                    TaskScheduler.Default
                );
        }
    }

    public void CloseImport()
    {
        Jobs[JobKind.Importing].Clear();
        Imported = null;
        DropCaseList();
    }

    public void BeginAnew()
    {
        foreach (JobRunner job in Jobs.Values)
        {
            job.Cancel();
        }

        Folder.PutAside();
        Imported = null;
        Start(JobKind.Reading);
    }

    public async ValueTask DisposeAsync()
    {
        Task ended;
        lock (Gate)
        {
            foreach (JobRunner job in Jobs.Values)
            {
                job.Cancel();
            }

            ended = Task.WhenAll(Jobs.Values.Select(job => job.Ended));
        }

        await ended;
        Downloads.Dispose();
    }

    private static FrontEnd FrontEndOf(IProgress<WorkProgress> progress, string? command = null) =>
        new()
        {
            NameOf = Fields.NameOf,
            Progress = progress,
            Command = command,
        };

    private void Read()
    {
        DirectoryIsCurrent = false;
        Order = null;
        StartWhatNeedsTheFiles();
        if (!HasData)
        {
            Directory = null;
            return;
        }

        Requests requests = Requests;
        Jobs[JobKind.Reading]
            .Start(
                (progress, cancellation) => NodeDirectory.Read(requests.Contacts, FrontEndOf(progress), cancellation),
                directory =>
                {
                    Directory = directory;
                    DirectoryIsCurrent = true;
                    StartWhatNeedsTheFiles();
                }
            );
    }

    private void StartWhatNeedsTheFiles()
    {
        Start(JobKind.Importing);
        Start(JobKind.Ranking);
        Start(JobKind.Analysis);
    }

    private void Import()
    {
        if (Setup.FilesOf(FileRole.Cases).LastOrDefault() is not CaseFile file)
        {
            return;
        }

        Imported = null;
        if (!DirectoryIsCurrent || Directory is not NodeDirectory directory)
        {
            return;
        }

        Requests requests = Requests;
        string path = Folder.PathOf(file);
        Jobs[JobKind.Importing]
            .Start(
                (_, cancellation) =>
                    directory.ReadTests(path, requests.ImportColumns, requests.ImportReading, cancellation),
                tests =>
                {
                    CaseImport import = CaseImport.Enter(tests, file, Folder.Log, Wording);
                    Imported = file.Name == DemoCase.CasesName ? null : import;
                    Start(JobKind.Ranking);
                    DropCaseList();
                }
            );
    }

    private void DropCaseList()
    {
        if (Setup.FilesOf(FileRole.Cases).Any())
        {
            CaseSetup rest = Setup with { Files = [.. Setup.Files.Except(Setup.FilesOf(FileRole.Cases))] };
            Save(rest.Without(SettingGroup.Import));
        }
    }

    private void Rank()
    {
        revision++;
        if (!HasPositive)
        {
            List = null;
            Overview = null;
            Disk.TryDelete(Folder.LastList);
            return;
        }

        if (!DirectoryIsCurrent || Directory is not NodeDirectory directory)
        {
            return;
        }

        Requests requests = Requests;
        PageWording wording = Wording;
        RankedList? previous = List;
        IReadOnlyList<Entry> entries = Folder.Log.Standing;
        int logLines = Folder.Log.LineCount;
        Jobs[JobKind.Ranking].Start(Investigate, Keep);

        RankedList Investigate(IProgress<WorkProgress> progress, CancellationToken cancellation)
        {
            string cases = EntryTable.Write(Folder.CaseLists, logLines, entries);
            string command = commandOf(requests.InvestigationWords(cases));
            InvestigateRequest request = requests.Investigation(cases) with { Cache = directory.Cache };
            Results results = request.Run(FrontEndOf(progress, command), cancellation);
            return new RankedList(results, directory, previous, command, wording);
        }

        void Keep(RankedList list)
        {
            List = list;
            Overview = list.Overview;
            rankedRevision = revision;
            Overview.TrySave(Folder.LastList);
        }
    }

    private void Analyse()
    {
        Analysis = null;
        if (Order is not AnalysisOrder order)
        {
            return;
        }

        Requests requests = Requests;
        Jobs[JobKind.Analysis].Start(Answer, analysis => Analysis = analysis);

        Analysis Answer(IProgress<WorkProgress> progress, CancellationToken cancellation)
        {
            FrontEnd frontEnd = FrontEndOf(progress, commandOf(requests.AnalysisWords(order)));
            Results results = requests.Analysis(order).Run(frontEnd, cancellation);
            return new Analysis(order, results, results.Report.Html);
        }
    }
}
