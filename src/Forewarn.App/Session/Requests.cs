namespace Forewarn.Serving;

/// <summary>Turns a case into requests, and into the words of the commands that make the same requests.</summary>
internal sealed class Requests(CaseFolder folder, CaseSetup setup, CaseData data)
{
    private string? Boundaries => setup.FilesOf(FileRole.Boundaries).Select(folder.PathOf).LastOrDefault();

    /// <summary>Finds what can be found wrong with the settings of a group before any file is read.</summary>
    public static void Check(CaseSetup setup, SettingGroup group)
    {
        var settings = new TypedSettings(setup);
        _ = group switch
        {
            SettingGroup.Reading => settings.Of(group).Apply(new ContactSource()),
            SettingGroup.Model => settings.Investigation(new ContactSource()),
            SettingGroup.Plan => settings.Plan(new InvestigateRequest { Contacts = new ContactSource() }),
            _ => (object)settings.ForecastPeriods(),
        };
    }

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public InvestigateRequest Investigation(string cases) =>
        new TypedSettings(setup).Investigation(data.Source) with
        {
            IsSynthetic = setup.IsDemo,
            Cases = cases,
            Stocked = data.StockPath,
            Boundaries = Boundaries,
            Cache = data.Directory.Cache,
        };

    public IEnumerable<string> OutbreakWords(string cases) =>
        [
            .. data.Words,
            .. Fields.Words("cases", cases),
            .. Fields.Words("stocked", data.StockPath),
            .. Fields.Words("boundaries", Boundaries),
            .. new TypedSettings(setup).Of(SettingGroup.Model).Words(),
        ];

    /// <exception cref="ForewarnException">A setting cannot be read.</exception>
    public Request Analysis(AnalysisOrder order) =>
        order.Question == AnalysisQuestion.Trace
            ? new TraceRequest
            {
                Contacts = data.Source,
                IsSynthetic = setup.IsDemo,
                IndexCases = [order.Node],
                From = order.From,
                To = order.To,
            }
            : new AssessRequest
            {
                Contacts = data.Source,
                IsSynthetic = setup.IsDemo,
                IndexCases = [order.Node],
                Snapshots = new TypedSettings(setup).ForecastPeriods(),
            };

    public IEnumerable<string> AnalysisWords(AnalysisOrder order)
    {
        string[] common = [.. data.Words, .. Fields.Words("index-case", order.Node)];
        return order.Question == AnalysisQuestion.Trace
            ? ["trace", .. common, .. Fields.Words("from", order.From), .. Fields.Words("to", order.To)]
            : ["assess", .. common, .. new TypedSettings(setup).Of(SettingGroup.Forecast).Words()];
    }
}
