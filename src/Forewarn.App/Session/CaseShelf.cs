using System.Text;

namespace Forewarn.Serving;

/// <summary>One case in the list of cases.</summary>
/// <param name="Id">Its folder under earlier/, or empty for the latest.</param>
/// <param name="Name">What the user calls it.</param>
/// <param name="IsOpen">Whether the page shows it.</param>
/// <param name="Changed">When it was last changed.</param>
/// <param name="Files">The names of its movements and holdings.</param>
internal sealed record ShelvedCase(string Id, string? Name, bool IsOpen, string Changed, IReadOnlyList<string> Files);

/// <summary>
/// The latest case, which is the served folder, and the earlier ones inside it. One is open at a time.
/// </summary>
internal sealed class CaseShelf : IAsyncDisposable
{
    private const string Latest = "";

    private readonly CaseFolder root;
    private readonly Func<IEnumerable<string>, string> commandOf;
    private readonly SemaphoreSlim turn = new(1);
    private volatile CaseSession session;

    public CaseShelf(CaseFolder root, Func<IEnumerable<string>, string> commandOf)
    {
        this.root = root;
        this.commandOf = commandOf;
        CaseFolder folder = root;

        // The latest case still opens when the one that was last open does not.
        Saving.Try(() => folder = FolderOf(File.Exists(OpenMark) ? File.ReadAllText(OpenMark) : Latest));
        session = new CaseSession(folder, commandOf);
    }

    public CaseSession Session => session;

    private string Earlier => Path.Combine(root.Root, CaseFolder.EarlierFolder);

    // It names the earlier case that is open, so that the next start does not put entries into another.
    private string OpenMark => Path.Combine(Earlier, "open.txt");

    /// <summary>The latest first.</summary>
    public ShelvedCase[] List() =>
        [.. EarlierIds().OrderDescending(StringComparer.Ordinal).Prepend(Latest).Select(Describe)];

    public async Task BeginAnew(string? name)
    {
        name = CaseEdits.CaseName(name);
        await Switch(Latest, () =>
        {
            if (!root.IsEmpty)
            {
                root.PutAside();
            }

            root.Save(new CaseSetup { Name = name });
        });
    }

    public Task Open(string id) => Switch(id, () => { });

    public async ValueTask DisposeAsync()
    {
        await turn.WaitAsync();
        await session.DisposeAsync();
        Release(session.Folder);
        turn.Dispose();
    }

    private async Task Switch(string id, Action prepare)
    {
        await turn.WaitAsync();
        try
        {
            CaseFolder before = session.Folder;
            CaseFolder after = PathOf(id) == before.Root ? before : FolderOf(id);
            CaseFolder opened = before;

            // Windows moves no folder while a job has one of its files open.
            await session.DisposeAsync();
            try
            {
                prepare();
                Mark(id);
                opened = after;
            }
            finally
            {
                session = new CaseSession(opened, commandOf);
                Release(opened == after ? before : after);
            }
        }
        finally
        {
            turn.Release();
        }
    }

    private void Mark(string id)
    {
        if (id != Latest)
        {
            Saving.Replace(OpenMark, Encoding.UTF8.GetBytes(id));
        }
        else if (File.Exists(OpenMark))
        {
            File.Delete(OpenMark);
        }
    }

    private void Release(CaseFolder folder)
    {
        if (folder != root && (folder != session.Folder || session.IsClosed))
        {
            folder.Dispose();
        }
    }

    private IEnumerable<string> EarlierIds() =>
        from folder in Directory.Exists(Earlier) ? Directory.GetDirectories(Earlier) : []
        where File.Exists(SetupFile.PathIn(folder))
        select Path.GetFileName(folder);

    private string PathOf(string id) => id == Latest ? root.Root : Path.Combine(Earlier, id);

    private CaseFolder FolderOf(string id)
    {
        if (id == Latest)
        {
            return root;
        }

        return EarlierIds().Contains(id)
            ? CaseFolder.Open(PathOf(id))
            : throw new ForewarnException("There is no such case. Reload the page.");
    }

    private ShelvedCase Describe(string id)
    {
        string folder = PathOf(id);
        var setup = new CaseSetup();

        // A damaged case is listed all the same, and says what is wrong when it is opened.
        Saving.Try(() => setup = SetupFile.Read(folder));
        string log = Path.Combine(folder, CaseFolder.LogFileName);
        DateTime changed = File.GetLastWriteTime(File.Exists(log) ? log : SetupFile.PathIn(folder));
        IEnumerable<CaseFile> files = setup.FilesOf(FileRole.Movements).Concat(setup.FilesOf(FileRole.Holdings));
        return new ShelvedCase(
            id,
            setup.Name,
            folder == session.Folder.Root,
            Invariant($"{changed:yyyy-MM-ddTHH:mm}"),
            [.. files.Select(file => file.Name)]
        );
    }
}
