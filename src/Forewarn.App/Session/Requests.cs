using System.Globalization;

namespace Forewarn.Serving;

/// <summary>Turns a case into requests, and into the words of the commands that make the same requests.</summary>
internal sealed class Requests(CaseFolder folder, CaseSetup setup)
{
    public ContactSource Contacts
    {
        get
        {
            var source = new ContactSource([.. PathsOf(FileRole.Movements)])
            {
                Attributes = PathOf(FileRole.Holdings),
                Exclude = PathOf(FileRole.Excluded),
            };
            return Given(SettingGroup.Reading)
                .Aggregate(source, (read, setting) => read.With(new Setting(setting.Name), setting.Value));
        }
    }

    public CaseColumns ImportColumns =>
        Given(SettingGroup.Import)
            .Where(setting => CaseColumns.Settings.Contains(new Setting(setting.Name)))
            .Aggregate(new CaseColumns(), (read, setting) => read.With(new Setting(setting.Name), setting.Value));

    public ReadOptions ImportReading =>
        new()
        {
            DateFormat = Value(SettingGroup.Import, "date-format"),
            SkipBadRows = Value(SettingGroup.Import, "skip-bad-rows") is not null,
        };

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public InvestigateRequest Investigation(string? cases)
    {
        var request = new InvestigateRequest
        {
            Contacts = Contacts,
            IsSynthetic = setup.IsDemo,
            Cases = cases,
            Today = Model("today"),
            Standstill = Model("standstill"),
            CompleteUntil = Model("complete-until"),
            Lookback = Length(SettingGroup.Model, "lookback"),
            Horizon = Length(SettingGroup.Model, "horizon"),
            Transmission = ModelNumber("transmission"),
            Disease = Model("disease") is string name ? DiseasePreset.Named(name) : null,
            Zones = [.. Model("zones")?.Split(',').Select(radius => Number("zones", radius)) ?? []],
            Boundaries = PathOf(FileRole.Boundaries),
            Crs = Model("crs"),
        };
        return request with
        {
            Sensitivity = ModelNumber("sensitivity") ?? request.Sensitivity,
            Effort = ModelNumber("effort") ?? request.Effort,
        };
    }

    public IEnumerable<string> InvestigationWords(string cases) =>
        [
            "investigate",
            .. ContactWords(),
            .. Option("cases", cases),
            .. Option("boundaries", PathOf(FileRole.Boundaries)),
            .. Words(SettingGroup.Model),
        ];

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public Request Analysis(AnalysisOrder order) =>
        order.Question == AnalysisQuestion.Trace
            ? new TraceRequest
            {
                Contacts = Contacts,
                IsSynthetic = setup.IsDemo,
                IndexCases = [order.Node],
                From = order.From,
                To = order.To,
            }
            : new AssessRequest
            {
                Contacts = Contacts,
                IsSynthetic = setup.IsDemo,
                IndexCases = [order.Node],
                Snapshots = ForecastPeriods(),
            };

    public IEnumerable<string> AnalysisWords(AnalysisOrder order)
    {
        string[] common = [.. ContactWords(), .. Option("index-case", order.Node)];
        return order.Question == AnalysisQuestion.Trace
            ? ["trace", .. common, .. Option("from", order.From), .. Option("to", order.To)]
            : ["assess", .. common, .. Words(SettingGroup.Forecast)];
    }

    /// <summary>Finds what can be found wrong with the settings of a group before any file is read.</summary>
    public void Check(SettingGroup group) =>
        _ = group switch
        {
            SettingGroup.Reading => Contacts,
            SettingGroup.Import => ImportColumns,
            SettingGroup.Model => Investigation(null),
            _ => (object)ForecastPeriods(),
        };

    private static string[] Option(string name, string? value) => value is null ? [] : [$"--{name}", value];

    private static double Number(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new ForewarnException(
                $"{new Setting(name)} takes a number with a decimal point, such as 0.5, not '{text}'."
            );

    private SnapshotSettings ForecastPeriods() =>
        new()
        {
            Window = Length(SettingGroup.Forecast, "window"),
            Start = Value(SettingGroup.Forecast, "start"),
            End = Value(SettingGroup.Forecast, "end"),
        };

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

    // A folder that came from someone else may name settings that the page does not offer, such as a file's path.
    private IEnumerable<CaseSetting> Given(SettingGroup group) =>
        setup.SettingsOf(group).Where(setting => Fields.Find(group, setting.Name) is not null);

    private string? Value(SettingGroup group, string name) => setup.ValuesOf(group, name).LastOrDefault();

    private string? Model(string name) => Value(SettingGroup.Model, name);

    private double? ModelNumber(string name) => Model(name) is string text ? Number(name, text) : null;

    private IEnumerable<string> PathsOf(FileRole role) => setup.FilesOf(role).Select(folder.PathOf);

    private string? PathOf(FileRole role) => PathsOf(role).LastOrDefault();

    private IEnumerable<string> ContactWords() =>
        [
            .. PathsOf(FileRole.Movements),
            .. Option("attributes", PathOf(FileRole.Holdings)),
            .. Option("exclude", PathOf(FileRole.Excluded)),
            .. Words(SettingGroup.Reading),
        ];

    private IEnumerable<string> Words(SettingGroup group) =>
        Given(group)
            .SelectMany(setting =>
                Fields.Find(group, setting.Name)!.Kind == FieldKind.Switch
                    ? [$"--{setting.Name}"]
                    : Option(setting.Name, setting.Value)
            );
}
