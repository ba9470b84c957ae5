namespace Forewarn.Serving;

/// <summary>The settings by which each file is read.</summary>
internal static class FileSettings
{
    /// <summary>The file's own or, if it has never had any, those of the case that suit it.</summary>
    public static IReadOnlyList<FileSetting> Of(CaseFile file, CaseSetup setup)
    {
        IEnumerable<FileSetting> given = file.Settings
            ?? setup.SettingsOf(SettingGroup.Reading).Select(setting => new FileSetting(setting.Name, setting.Value));

        // A folder that came from someone else may name settings that the page does not offer, such as a file's path.
        return
        [
            .. given
                .Where(setting => Fields.Find(file.Role, setting.Name) is not null)
                .OrderBy(setting => setting.Name, StringComparer.Ordinal),
        ];
    }

    public static ContactSource Apply(this IEnumerable<FileSetting> settings, ContactSource source) =>
        settings.Applied(source, ContactSource.Settings, (read, setting, value) => read.With(setting, value));

    public static ReadOptions Reading(this IEnumerable<FileSetting> settings) =>
        settings.Apply(new ContactSource()).Reading;

    public static CaseColumns CaseColumns(this IEnumerable<FileSetting> settings) =>
        settings.Applied(new CaseColumns(), Files.CaseColumns.Settings, (read, setting, value) =>
            read.With(setting, value)
        );

    public static StockColumns StockColumns(this IEnumerable<FileSetting> settings) =>
        settings.Applied(new StockColumns(), Files.StockColumns.Settings, (read, setting, value) =>
            read.With(setting, value)
        );

    /// <summary>The options of a command that say the same.</summary>
    public static IEnumerable<string> Words(this IEnumerable<FileSetting> settings) =>
        settings.SelectMany(setting => Fields.Words(setting.Name, setting.Value));

    private static T Applied<T>(
        this IEnumerable<FileSetting> settings,
        T start,
        IReadOnlyList<Setting> taken,
        Func<T, Setting, string, T> with
    ) =>
        settings
            .Where(setting => taken.Contains(new Setting(setting.Name)))
            .Aggregate(start, (read, setting) => with(read, new Setting(setting.Name), setting.Value));
}
