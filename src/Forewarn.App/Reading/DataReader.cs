using System.Text;

namespace Forewarn.Serving;

/// <summary>Reads the files that a setup names.</summary>
internal sealed class DataReader(CaseFolder folder, CaseSetup setup, FrontEnd frontEnd, CancellationToken cancellation)
{
    private const string Weight = "weight";

    public CaseData Read()
    {
        CaseFile? holdings = setup.FilesOf(FileRole.Holdings).LastOrDefault();
        CaseFile? excluded = setup.FilesOf(FileRole.Excluded).LastOrDefault();
        FileSetting[] ofNodes = [.. new[] { excluded, holdings }.OfType<CaseFile>().SelectMany(SettingsOf).Distinct()];
        var (paths, ofMovements, copies) = Movements((holdings ?? excluded) is null ? null : ofNodes);
        FileSetting[] settings =
        [
            .. ofMovements.Union(ofNodes),
            .. setup
                .ValuesOf(SettingGroup.Reading, Fields.Undirected)
                .Select(value => new FileSetting(Fields.Undirected, value)),
        ];
        ContactSource source = settings.Apply(
            new ContactSource(paths) { Attributes = PathOf(holdings), Exclude = PathOf(excluded) }
        );
        var data = new CaseData(Read(source), source)
        {
            Words =
            [
                .. paths,
                .. Fields.Words("attributes", source.Attributes),
                .. Fields.Words("exclude", source.Exclude),
                .. settings.Words(),
            ],
            Copies = copies,
        };
        return WithStock(data);
    }

    /// <summary>The same movements and holdings, with the setup's stock periods.</summary>
    public CaseData WithStock(CaseData data)
    {
        if (setup.FilesOf(FileRole.Stocked).LastOrDefault() is not CaseFile file)
        {
            return data;
        }

        IReadOnlyList<FileSetting> settings = SettingsOf(file);
        NodeList stock = data.Directory.ReadStock(
            folder.PathOf(file),
            settings.StockColumns(),
            settings.CaseColumns(),
            settings.Reading(),
            cancellation
        );
        using var plain = new MemoryStream();
        plain.Write(Encoding.UTF8.Preamble);
        stock.WriteCsv(plain);
        return data with
        {
            Stock = stock,
            StockPath = Saving.Once(folder.Plain, file.Stored + ".csv", plain.ToArray()),
        };
    }

    /// <summary>Reads a file of movements by itself, so that it takes no answer from another unasked.</summary>
    public void CheckAlone(CaseFile movements) =>
        Read(SettingsOf(movements).Apply(new ContactSource(folder.PathOf(movements))));

    private static string? EncodingOf(IEnumerable<FileSetting> settings) => settings.Reading().Encoding;

    private static bool HasWeights(IEnumerable<FileSetting> settings) =>
        settings.Any(setting => setting.Name == Weight);

    private NodeDirectory Read(ContactSource source) => NodeDirectory.Read(source, frontEnd, cancellation);

    private IReadOnlyList<FileSetting> SettingsOf(CaseFile file) => FileSettings.Of(file, setup);

    private string? PathOf(CaseFile? file) => file is null ? null : folder.PathOf(file);

    /// <summary>The originals if one set of settings reads them and the holdings, and otherwise plain copies.</summary>
    private (string[] Paths, IReadOnlyList<FileSetting> Settings, PlainCopy[] Copies) Movements(FileSetting[]? ofNodes)
    {
        CaseFile[][] groups =
        [
            .. setup
                .FilesOf(FileRole.Movements)
                .GroupBy(file => string.Join('\n', SettingsOf(file)))
                .Select(alike => alike.ToArray()),
        ];
        if (groups is [CaseFile[] all] && (ofNodes is null || EncodingOf(ofNodes) == EncodingOf(SettingsOf(all[0]))))
        {
            return ([.. all.Select(folder.PathOf)], SettingsOf(all[0]), []);
        }

        bool withWeights = groups.Any(alike => HasWeights(SettingsOf(alike[0])));
        List<string> paths = [];
        List<PlainCopy> copies = [];
        foreach (CaseFile[] alike in groups)
        {
            var (path, notes) = PlainCopy.Of(folder, alike, SettingsOf(alike[0]), withWeights, Read);
            string unweighted =
                $"Other files have {new Setting(Weight)}, but '{alike[0].Stored}' has none, "
                + "so each of its movements counts as one animal.";
            bool lacksWeights = withWeights && !HasWeights(SettingsOf(alike[0]));
            paths.Add(path);
            copies.Add(lacksWeights ? notes with { Warnings = [.. notes.Warnings, unweighted] } : notes);
        }

        return ([.. paths], withWeights ? [new FileSetting(Weight, Weight)] : [], [.. copies]);
    }
}
