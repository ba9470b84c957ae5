using System.Text.Json;

namespace Forewarn.Serving;

/// <summary>The dated log of entries: a line of JSON for each change. Lines are only ever added.</summary>
internal sealed class EntryLog
{
    private const byte LineEnd = (byte)'\n';

    private readonly string path;
    private readonly SortedDictionary<int, LoggedEntry> entries = [];

    // Whatever lies past this was cut short by a kill or a full disk, and was never shown as saved.
    private long soundLength;
    private bool lacksLineEnd;

    /// <exception cref="ForewarnException">A line is damaged.</exception>
    public EntryLog(string path)
    {
        this.path = path;
        ReadOnlySpan<byte> content = File.Exists(path) ? File.ReadAllBytes(path) : [];
        int lineNumber = 0;
        foreach (Range range in content.Split(LineEnd))
        {
            lineNumber++;
            bool isLast = range.End.Value == content.Length;
            ReadOnlySpan<byte> text = content[range].TrimStart("\uFEFF"u8).Trim("\r "u8);
            if (text.IsEmpty)
            {
                continue;
            }

            if (Parse(text) is LogLine line)
            {
                Apply(line);
                lacksLineEnd = isLast;
                soundLength = isLast ? content.Length : range.End.Value + 1;
            }
            else if (!isLast)
            {
                throw new ForewarnException(
                    Invariant($"Line {lineNumber} of '{path}' is damaged. ")
                        + "Mend or remove that line in a text editor, or put back a copy of the file."
                );
            }
        }
    }

    /// <summary>Every entry, undone ones included, oldest first.</summary>
    public IReadOnlyCollection<LoggedEntry> All => entries.Values;

    /// <summary>The entries that count.</summary>
    public IReadOnlyList<Entry> Standing => [.. All.Where(logged => !logged.IsUndone).Select(logged => logged.Entry)];

    public int LineCount { get; private set; }

    public LoggedEntry Find(int number) =>
        entries.GetValueOrDefault(number)
        ?? throw new ForewarnException(Invariant($"There is no entry {number}. Reload the page."));

    /// <summary>Numbers the entries, and returns their numbers once they are on disk.</summary>
    public int[] Add(IEnumerable<Entry> added, string? file = null)
    {
        int next = entries.Keys.LastOrDefault() + 1;
        Entry[] numbered = [.. added.Select((entry, index) => entry with { Number = next + index })];
        Append(LogAction.Add, numbered, file);
        return [.. numbered.Select(entry => entry.Number)];
    }

    /// <summary>Returns once the change is on disk.</summary>
    /// <exception cref="ForewarnException">It could not be written, and so was not made.</exception>
    public void Append(LogAction action, IReadOnlyList<Entry> changed, string? file = null)
    {
        DateTimeOffset now = DateTimeOffset.Now;
        var line = new LogLine(now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)), action, changed) { File = file };
        byte[] text = JsonSerializer.SerializeToUtf8Bytes(line, StoredJson.Line);
        Write(lacksLineEnd ? [LineEnd, .. text, LineEnd] : [.. text, LineEnd]);
        Apply(line);
    }

    private static LogLine? Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            LogLine? line = JsonSerializer.Deserialize<LogLine>(text, StoredJson.Line);
            return line?.Entries.All(entry => entry is { Number: > 0 }) == true ? line : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Write(byte[] bytes)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, 0);
            stream.SetLength(soundLength);
            stream.Position = soundLength;
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }
        catch (Exception error) when (Disk.IsFault(error))
        {
            throw Disk.CannotWrite(path, error);
        }

        soundLength += bytes.Length;
        lacksLineEnd = false;
    }

    private void Apply(LogLine line)
    {
        LineCount++;
        foreach (Entry entry in line.Entries)
        {
            LogLine first = entries.GetValueOrDefault(entry.Number)?.First ?? line;
            entries[entry.Number] = new LoggedEntry(entry, first, line);
        }
    }
}
