using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forewarn.Files;

/// <summary>
/// Replaces several files of a folder as one step, by renames alone. The renames are written to a journal before the
/// first is made, and none overwrites a file. So whoever finds the journal can see how far they came, and go back.
/// The caller must hold the folder's <see cref="FolderLock"/>.
/// </summary>
/// <param name="folder">The folder, to which all names are relative.</param>
/// <param name="beforeStep">Called before each change to the disk, so that tests can interrupt it there.</param>
internal sealed class Replacement(string folder, Action? beforeStep)
{
    /// <summary>Holds the journal, the incoming files and the displaced ones, while a replacement lasts.</summary>
    public const string WorkFolder = ".forewarn-replacing";

    private const int JournalFormat = 1;
    private const string Journal = WorkFolder + "/journal.json";
    private const string Displaced = WorkFolder + "/displaced";
    private const string Incoming = WorkFolder + "/incoming";

    private readonly List<Move> moves = [];

    /// <summary>Whether a replacement has begun to rename files, and has been neither finished nor undone.</summary>
    public bool IsUnsettled => File.Exists(In(Journal));

    public static bool IsInsideFolder(string name) =>
        name.Length > 0 && !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");

    /// <summary>Plans to take a file away, if it is there.</summary>
    public void Remove(string name)
    {
        if (File.Exists(In(name)) && !moves.Exists(move => move.From == name))
        {
            moves.Add(new(name, $"{Displaced}/{name}"));
        }
    }

    /// <summary>Plans to rename a file of the folder.</summary>
    public void Rename(string name, string newName)
    {
        Remove(newName);
        moves.Add(new(name, newName));
    }

    /// <summary>Takes over a whole file from the same disk, and plans to give it this name.</summary>
    public void Add(string file, string name)
    {
        MoveFile(file, In($"{Incoming}/{name}"));
        Rename($"{Incoming}/{name}", name);
    }

    /// <summary>
    /// Makes the planned renames, of which the last must be an <see cref="Add"/>. It makes all count.
    /// </summary>
    public void Apply()
    {
        var journal = new JsonObject
        {
            ["format"] = JournalFormat,
            ["moves"] = new JsonArray([.. moves.Select(move => new JsonArray(move.From, move.To))]),
        };
        string draft = In(Journal + ".draft");
        beforeStep?.Invoke();
        Disk.WriteWhole(draft, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(journal.ToJsonString())));
        MoveFile(draft, In(Journal));
        foreach (Move move in moves)
        {
            MoveFile(In(move.From), In(move.To));
        }

        Disk.Quietly(Clear);
    }

    /// <summary>
    /// Finishes a replacement that made its last rename, and undoes any other. It can be interrupted and run again.
    /// </summary>
    /// <param name="rescueFolder">Where displaced files go whose names have since been taken by others.</param>
    /// <returns>Whether earlier files had to be put back.</returns>
    public bool Settle(string rescueFolder)
    {
        List<Move> planned = IsUnsettled ? ReadJournal() : [];
        bool isUnfinished = planned.Count > 0 && File.Exists(In(planned[^1].From));
        if (isUnfinished)
        {
            foreach (Move move in Enumerable.Reverse(planned))
            {
                Undo(move, rescueFolder);
            }
        }

        Clear();
        return isUnfinished;
    }

    private string In(string name) => Path.Combine(folder, name);

    private void Undo(Move move, string rescueFolder)
    {
        if (!File.Exists(In(move.To)))
        {
            return;
        }

        if (!Path.Exists(In(move.From)))
        {
            MoveFile(In(move.To), In(move.From));
        }
        else if (move.To.StartsWith(Displaced, StringComparison.Ordinal))
        {
            MoveFile(In(move.To), In($"{rescueFolder}/interrupted-{Guid.NewGuid():N}/{move.From}"));
        }
    }

    // The journal goes first: without the incoming files it would read as finished.
    private void Clear()
    {
        if (Directory.Exists(In(WorkFolder)))
        {
            beforeStep?.Invoke();
            File.Delete(In(Journal));
            beforeStep?.Invoke();
            Directory.Delete(In(WorkFolder), recursive: true);
        }
    }

    // Allowing an overwrite makes this one plain rename on every system. The target is never there.
    private void MoveFile(string from, string to)
    {
        beforeStep?.Invoke();
        Disk.CreateFolderOf(to);
        File.Move(from, to, overwrite: true);
    }

    private List<Move> ReadJournal()
    {
        try
        {
            using var journal = JsonDocument.Parse(File.ReadAllText(In(Journal)));
            List<Move> planned = [];
            foreach (JsonElement move in journal.RootElement.GetProperty("moves").EnumerateArray())
            {
                planned.Add(new(move[0].ToString(), move[1].ToString()));
            }

            bool isOurs = journal.RootElement.GetProperty("format").GetInt32() == JournalFormat;
            if (isOurs && planned.TrueForAll(move => IsInsideFolder(move.From) && IsInsideFolder(move.To)))
            {
                return planned;
            }
        }
        catch (Exception error) when (IsMalformedJson(error))
        {
            throw Unreadable(error);
        }

        throw Unreadable(null);
    }

    private static bool IsMalformedJson(Exception error) =>
        error
            is JsonException
                or InvalidOperationException
                or KeyNotFoundException
                or IndexOutOfRangeException
                or FormatException;

    private ForewarnException Unreadable(Exception? cause) =>
        new(
            $"A run was interrupted in '{folder}', and its journal is damaged or from a later version. "
                + $"Earlier results may lie in '{In(Displaced)}'. Take what you need and delete '{WorkFolder}', "
                + $"or choose another {Setting.Out}.",
            cause
        );

    private sealed record Move(string From, string To);
}
