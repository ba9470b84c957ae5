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

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public PlanRequest Plan(InvestigateRequest outbreak)
    {
        string? Typed(string name) => Value(SettingGroup.Plan, name);
        var usual = new PlanRequest
        {
            Outbreak = outbreak,
            IsSynthetic = outbreak.IsSynthetic,
            VisitsPerDay = Whole("visits-per-day", Typed("visits-per-day") ?? Fields.UsualVisitsPerDay),
        };
        return usual with
        {
            Teams = Typed("teams") is string teams ? Whole("teams", teams) : usual.Teams,
            Days = Typed("days") is string days ? Whole("days", days) : usual.Days,
            Goal = Typed("goal") is string goal ? Goal(goal) : usual.Goal,
            ZoneDays = [.. Typed("zone-days")?.Split(',').Select(each => Whole("zone-days", each)) ?? []],
            ZoneSample = Typed("zone-sample") is string share ? Number("zone-sample", share) : usual.ZoneSample,
        };
    }

    /// <summary>The command has no usual number of visits, so it is always told one.</summary>
    public IEnumerable<string> PlanWords() =>
        Of(SettingGroup.Plan)
            .Append(new FileSetting("visits-per-day", Fields.UsualVisitsPerDay))
            .DistinctBy(setting => setting.Name)
            .Words();

    private static PlanGoal Goal(string text) =>
        Enum.GetNames<PlanGoal>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<PlanGoal>(text, ignoreCase: true)
            : throw new ForewarnException($"{new Setting("goal")} is control, find or clear, not '{text}'.");

    private static int Whole(string name, string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new ForewarnException($"{new Setting(name)} takes a whole number, not '{text}'.");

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
