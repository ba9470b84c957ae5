using System.Globalization;

namespace Forewarn.Serving;

/// <summary>Reads what was typed into the forms of settings.</summary>
internal sealed class TypedSettings(CaseSetup setup)
{
    // A folder that came from someone else may name settings that the page does not offer, such as a file's path.
    public IEnumerable<FileSetting> Of(SettingGroup group) =>
        setup
            .SettingsOf(group)
            .Where(setting => Fields.Find(setup, group, setting.Name) is not null)
            .Select(setting => new FileSetting(setting.Name, setting.Value));

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public InvestigateRequest Investigation(ContactSource contacts)
    {
        var request = new InvestigateRequest
        {
            Contacts = contacts,
            Today = Model("today"),
            Standstill = Model("standstill"),
            CompleteUntil = Model("complete-until"),
            Lookback = Length(SettingGroup.Model, "lookback"),
            Horizon = Length(SettingGroup.Model, "horizon"),
            Transmission = ModelNumber("transmission"),
            Disease = Model("disease") is string name ? DiseasePreset.Named(name) : null,
            Zones = [.. Model("zones")?.Split(',').Select(radius => Number("zones", radius)) ?? []],
            CaseColumns = Of(SettingGroup.Model).CaseColumns(),
            Size = Model("size"),
            Crs = Model("crs"),
        };
        return request with
        {
            Sensitivity = ModelNumber("sensitivity") ?? request.Sensitivity,
            Effort = ModelNumber("effort") ?? request.Effort,
        };
    }

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public SnapshotSettings ForecastPeriods() =>
        new()
        {
            Window = Length(SettingGroup.Forecast, "window"),
            Start = Value(SettingGroup.Forecast, "start"),
            End = Value(SettingGroup.Forecast, "end"),
        };

    private static double Number(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new ForewarnException(
                $"{new Setting(name)} takes a number with a decimal point, such as 0.5, not '{text}'."
            );

    private Window? Length(SettingGroup group, string name)
    {
        string? text = Value(group, name);
        try
        {
            return text is null ? null : Window.Parse(text);
        }
        catch (ForewarnException error)
        {
            throw new ForewarnException(
                $"{new Setting(name)} takes a length of time, such as 28d, 6w or 1y, not '{text}'.",
                error
            );
        }
    }

    private string? Value(SettingGroup group, string name) => setup.ValuesOf(group, name).LastOrDefault();

    private string? Model(string name) => Value(SettingGroup.Model, name);

    private double? ModelNumber(string name) => Model(name) is string text ? Number(name, text) : null;
}
