namespace Forewarn.Serving;

/// <summary>What a file is to the case.</summary>
internal enum FileRole
{
    Movements,
    Holdings,
    Boundaries,

    /// <summary>Ids to leave out, such as slaughterhouses.</summary>
    Excluded,

    /// <summary>A list of test results that waits to be turned into entries.</summary>
    Cases,
}

/// <summary>What a setting applies to. Each group has its own form.</summary>
internal enum SettingGroup
{
    /// <summary>How the movements and holdings are read.</summary>
    Reading,

    /// <summary>How the waiting list of test results is read.</summary>
    Import,

    /// <summary>The investigation.</summary>
    Model,

    /// <summary>The long-range forecast.</summary>
    Forecast,
}

/// <summary>A copy of one of the user's files.</summary>
/// <param name="Role">What it is to the case.</param>
/// <param name="Stored">Its name in the folder of inputs, which the app chose.</param>
/// <param name="Name">What the user calls it. It is only ever shown.</param>
internal sealed record CaseFile(FileRole Role, string Stored, string Name);

/// <summary>A value, under the name of its <see cref="Setting"/>.</summary>
internal sealed record CaseSetting(SettingGroup Group, string Name, string Value);

/// <summary>What case.json holds: the inputs and settings.</summary>
internal sealed record CaseSetup
{
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    public bool IsDemo { get; init; }

    public IReadOnlyList<CaseFile> Files { get; init; } = [];

    /// <summary>As the user gave them. A setting that can be repeated may be here several times.</summary>
    public IReadOnlyList<CaseSetting> Settings { get; init; } = [];

    public IEnumerable<CaseFile> FilesOf(FileRole role) => Files.Where(file => file.Role == role);

    public IEnumerable<CaseSetting> SettingsOf(SettingGroup group) => Settings.Where(setting => setting.Group == group);

    public IEnumerable<string> ValuesOf(SettingGroup group, string name) =>
        SettingsOf(group).Where(setting => setting.Name == name).Select(setting => setting.Value);

    public CaseSetup With(SettingGroup group, string name, IEnumerable<string> values) =>
        this with
        {
            Settings =
            [
                .. Settings.Where(setting => setting.Group != group || setting.Name != name),
                .. values.Select(value => new CaseSetting(group, name, value)),
            ],
        };

    public CaseSetup Without(SettingGroup group) => this with { Settings = [.. Settings.Except(SettingsOf(group))] };
}
