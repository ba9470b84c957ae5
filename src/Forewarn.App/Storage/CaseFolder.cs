using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forewarn.Serving;

/// <summary>The folder that is the case. While this is open, no other process can open it.</summary>
internal sealed class CaseFolder : IDisposable
{
    private const string SetupFile = "case.json";
    private const string LogFile = "entries.jsonl";
    private const string LastListFile = "last-list.json";
    private const string InputsFolder = "inputs";
    private const string CaseListsFolder = "case-lists";

    // The system lets go of it when the process ends, however that happens.
    private readonly FileStream claim;

    private CaseFolder(string root, FileStream claim)
    {
        Root = root;
        this.claim = claim;
        Setup = ReadSetup();
        Log = new EntryLog(PathOf(LogFile));
    }

    public string Root { get; }

    public CaseSetup Setup { get; private set; }

    public EntryLog Log { get; private set; }

    public string Inputs => PathOf(InputsFolder);

    public string CaseLists => PathOf(CaseListsFolder);

    public string LastList => PathOf(LastListFile);

    public string Downloads => PathOf("downloads");

    /// <summary>Opens the case in a folder, or begins one there.</summary>
    /// <exception cref="ForewarnException">It is open elsewhere, is damaged, or cannot be written.</exception>
    public static CaseFolder Open(string folder)
    {
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        FileStream? claim = null;
        try
        {
            claim = Claim(root);
            var opened = new CaseFolder(root, claim);
            claim = null;
            return opened;
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            throw new ForewarnException(
                $"Cannot keep a case in '{root}': {error.Message} Name a folder that you may write to.",
                error
            );
        }
        finally
        {
            claim?.Dispose();
        }
    }

    public string PathOf(CaseFile file) => Path.Combine(Inputs, file.Stored);

    public void Save(CaseSetup setup)
    {
        WriteSetup(Root, setup);
        Setup = setup;
    }

    /// <summary>Moves the case into a subfolder, which opens like any other, and begins an empty one.</summary>
    /// <returns>The subfolder.</returns>
    public string PutAside()
    {
        string stamp = DateTime.Now.ToString("yyyy-MM-dd-HHmmss-fff", CultureInfo.InvariantCulture);
        string aside = Path.Combine(Root, "earlier", stamp);
        WriteSetup(aside, Setup);
        string[] parts = [InputsFolder, CaseListsFolder, LastListFile, LogFile];
        List<string> moved = [];
        try
        {
            foreach (string part in parts.Where(part => Path.Exists(PathOf(part))))
            {
                Directory.Move(PathOf(part), Path.Combine(aside, part));
                moved.Add(part);
            }

            Save(new CaseSetup());
        }
        catch (Exception error) when (Disk.IsFault(error) || error is ForewarnException)
        {
            moved.ForEach(part => Directory.Move(Path.Combine(aside, part), PathOf(part)));
            throw new ForewarnException(
                $"Could not put the case aside: {error.Message} Close any program that has its files open.",
                error
            );
        }

        Log = new EntryLog(PathOf(LogFile));
        return aside;
    }

    public void Dispose() => claim.Dispose();

    private static FileStream Claim(string root)
    {
        Directory.CreateDirectory(root);
        string path = Path.Combine(root, "serve.lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new ForewarnException(
                $"The case in '{root}' is already open in another Forewarn. "
                    + "Use the link in its window, or close it first.",
                error
            );
        }
    }

    private static void WriteSetup(string root, CaseSetup setup) =>
        Disk.Replace(
            Path.Combine(root, SetupFile),
            [.. JsonSerializer.SerializeToUtf8Bytes(setup, StoredJson.Indented), (byte)'\n']
        );

    // A folder that came from someone else must not make the app read or delete files outside it.
    private static bool IsPlainName(CaseFile? file) =>
        file is { Stored: [not '.', ..] name } && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.');

    private string PathOf(string name) => Path.Combine(Root, name);

    private CaseSetup ReadSetup()
    {
        string path = PathOf(SetupFile);
        if (!File.Exists(path))
        {
            var empty = new CaseSetup();
            WriteSetup(Root, empty);
            return empty;
        }

        try
        {
            JsonNode? content = JsonNode.Parse(File.ReadAllText(path));
            int format = (content as JsonObject)?["format"]?.Deserialize<int>() ?? 0;
            if (format > CaseSetup.CurrentFormat)
            {
                throw new ForewarnException(
                    Invariant($"'{path}' has format {format}, from a later Forewarn. Open it with that version.")
                );
            }

            CaseSetup? setup = format < 1 ? null : content.Deserialize<CaseSetup>(StoredJson.Indented);
            bool isSound = setup is not null && setup.Files.All(IsPlainName) && !setup.Settings.Contains(null);
            return isSound ? setup! : throw Damaged(path, null);
        }
        catch (JsonException error)
        {
            throw Damaged(path, error);
        }
    }

    private static ForewarnException Damaged(string path, Exception? error) =>
        new(
            $"'{path}' is damaged, or is not Forewarn's. Put back a copy, or move it away and add the files again: "
                + $"the entries are kept in {LogFile}.",
            error
        );
}
