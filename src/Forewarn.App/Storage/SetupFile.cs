using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forewarn.Serving;

/// <summary>Reads and writes case.json.</summary>
internal static class SetupFile
{
    private const string Name = "case.json";

    public static string PathIn(string folder) => Path.Combine(folder, Name);

    public static void Write(string folder, CaseSetup setup) =>
        Saving.Replace(
            PathIn(folder),
            [.. JsonSerializer.SerializeToUtf8Bytes(setup, StoredJson.Indented), (byte)'\n']
        );

    /// <exception cref="ForewarnException">It is damaged, or from a later release.</exception>
    public static CaseSetup Read(string folder)
    {
        string path = PathIn(folder);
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
            if (setup is null || !setup.Files.Concat(setup.Waiting).All(IsSound) || setup.Settings.Contains(null))
            {
                throw Damaged(path, null);
            }

            return format == 1 ? FromFormat1(setup) : setup;
        }
        catch (JsonException error)
        {
            throw Damaged(path, error);
        }
    }

    // There, a list of results was among the files only while it waited, and its settings were the case's.
    private static CaseSetup FromFormat1(CaseSetup setup)
    {
        CaseFile[] lists = [.. setup.FilesOf(FileRole.Cases)];
        CaseSetting[] settings = [.. setup.SettingsOf(SettingGroup.Import)];
        FileSetting[] own = [.. settings.Select(setting => new FileSetting(setting.Name, setting.Value))];
        return setup with
        {
            Files = [.. setup.Files.Except(lists)],
            Waiting = [.. lists.Select(list => list with { Settings = own })],
            Settings = [.. setup.Settings.Except(settings)],
        };
    }

    // A folder that came from someone else must not make the app read or delete files outside it.
    private static bool IsSound(CaseFile? file) =>
        file is { Stored: [not '.', ..] name }
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.')
        && file.Settings?.Contains(null) != true;

    private static ForewarnException Damaged(string path, Exception? error) =>
        new(
            $"'{path}' is damaged, or is not Forewarn's. Put back a copy, or move it away and add the files again: "
                + "the entries are kept in entries.jsonl.",
            error
        );
}
