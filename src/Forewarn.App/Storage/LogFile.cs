using System.Text.Json;

namespace Forewarn.Serving;

/// <summary>
/// The bytes of the log. It never overwrites any without keeping a copy, and says when it has kept one.
/// </summary>
internal sealed class LogFile
{
    private const byte LineEnd = (byte)'\n';

    private readonly string path;
    private byte[] known = [];

    // What lies past this is no whole line, as after a kill or on a full disk.
    private int soundLength;

    public LogFile(string path) => this.path = path;

    /// <summary>What the user should know of bytes that were set aside.</summary>
    public string? Notice { get; set; }

    private string KeptFolder => Path.Combine(Path.GetDirectoryName(path)!, CaseFolder.KeptFolder);

    /// <exception cref="ForewarnException">A line before the last is damaged.</exception>
    public List<LogLine> Read() => Take(File.Exists(path) ? File.ReadAllBytes(path) : []);

    /// <summary>The lines of another log, if one has been put in this one's place since it was read.</summary>
    /// <exception cref="ForewarnException">That log is damaged, or the disk fails.</exception>
    public List<LogLine>? ReadIfReplaced()
    {
        try
        {
            if (!File.Exists(path))
            {
                if (known.Length > 0)
                {
                    Saving.Replace(path, known);
                }

                return null;
            }

            byte[] present = File.ReadAllBytes(path);
            if (present.SequenceEqual(known))
            {
                return null;
            }

            string copy = KeepCopy();
            Notice = null;
            List<LogLine> lines = Take(present);
            Notice = (
                $"{Path.GetFileName(path)} was changed outside Forewarn. The record now shows that file. "
                + $"The log that it replaced is kept as '{copy}'. {Notice}"
            ).TrimEnd();
            return lines;
        }
        catch (Exception error) when (DurableFile.IsFailure(error))
        {
            throw Saving.CannotWrite(path, error);
        }
    }

    /// <summary>Returns once the line is on disk.</summary>
    /// <exception cref="ForewarnException">It could not be written.</exception>
    public void Append(LogLine line)
    {
        byte[] text = JsonSerializer.SerializeToUtf8Bytes(line, StoredJson.Line);
        bool lacksLineEnd = soundLength > 0 && known[soundLength - 1] != LineEnd;
        byte[] added = lacksLineEnd ? [LineEnd, .. text, LineEnd] : [.. text, LineEnd];
        try
        {
            if (soundLength < known.Length)
            {
                KeepCopy();
            }

            WriteAfterSoundLines(added);
        }
        catch (Exception error) when (DurableFile.IsFailure(error))
        {
            throw Saving.CannotWrite(path, error);
        }

        known = [.. known, .. added];
        soundLength = known.Length;
    }

    private static LogLine? Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            LogLine? line = JsonSerializer.Deserialize<LogLine>(text, StoredJson.Line);
            Entry[] entries = [.. line?.Entries ?? [], .. line?.Withdrawn ?? [], .. line?.Listed ?? []];
            return entries.All(entry => entry is { Number: > 0 }) ? line : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void WriteAfterSoundLines(byte[] added)
    {
        using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, 0);
        stream.SetLength(soundLength);
        known = known[..soundLength];
        try
        {
            stream.Position = soundLength;
            stream.Write(added);
            DurableFile.Flush(stream);
        }
        catch (Exception error) when (DurableFile.IsFailure(error))
        {
            // A change that was refused must not turn up at the next start.
            Saving.Try(() => stream.SetLength(soundLength));
            throw;
        }
    }

    private List<LogLine> Take(byte[] content)
    {
        List<LogLine> lines = [];
        int sound = content.Length;
        foreach (Range range in content.AsSpan().SplitAny("\r\n"u8))
        {
            ReadOnlySpan<byte> text = content.AsSpan(range).TrimStart("\uFEFF"u8).Trim((byte)' ');
            if (text.IsEmpty)
            {
                continue;
            }

            if (Parse(text) is LogLine line)
            {
                lines.Add(line);
            }
            else if (range.End.Value == content.Length)
            {
                sound = range.Start.Value;
            }
            else
            {
                throw Damaged(content.AsSpan(0, range.Start.Value));
            }
        }

        known = content;
        soundLength = sound;
        if (sound < content.Length)
        {
            // On a full disk the case still opens. No line is added until the copy has been made.
            Saving.Try(() => KeepCopy());
            Notice =
                Invariant($"The last {content.Length - sound} bytes of {Path.GetFileName(path)} cannot be read, ")
                + "so the latest changes may be missing. Check them under Record. "
                + $"The log is copied as it is to '{KeptFolder}' before anything is added.";
        }

        return lines;
    }

    private ForewarnException Damaged(ReadOnlySpan<byte> before)
    {
        int line = 1 + Math.Max(before.Count(LineEnd), before.Count((byte)'\r'));
        return new ForewarnException(
            Invariant($"Line {line} of '{path}' is damaged. ")
                + "Mend or remove that line in a text editor, or put back a copy of the file."
        );
    }

    private string KeepCopy() => Saving.Once(KeptFolder, Path.GetFileName(path), known);
}
