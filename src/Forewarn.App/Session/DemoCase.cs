using System.Globalization;

namespace Forewarn.Serving;

/// <summary>Makes an empty case into the outbreak of <c>forewarn demo</c>.</summary>
internal static class DemoCase
{
    // What its lists are called, which are imported like any others.
    public const string CasesName = "the demo's results";
    public const string CullsName = "the demo's culls";

    public static void Fill(CaseSession session)
    {
        if (!session.Folder.IsEmpty)
        {
            throw new ForewarnException("The demo needs an empty case. Choose New case first.");
        }

        CaseFolder folder = session.Folder;
        string draft = Path.Combine(folder.Inputs, $"demo-{Guid.NewGuid():N}");
        InvestigateRequest demo = Demo.Write(draft).Investigation;
        CaseFile[] files =
        [
            Take(folder, demo.Contacts.Paths[0], FileRole.Movements, "movements.csv"),
            Take(folder, demo.Contacts.Attributes!, FileRole.Holdings, "holdings.csv"),
            Take(folder, demo.Stocked!, FileRole.Stocked, "stocked.csv") with
            {
                Settings = [],
            },
        ];
        CaseFile[] lists =
        [
            Unattended(Take(folder, demo.Culls!, FileRole.Culls, CullsName)),
            Unattended(Take(folder, demo.Cases!, FileRole.Cases, CasesName)),
        ];
        Directory.Delete(draft, recursive: true);

        string zones = string.Join(',', demo.Zones.Select(km => km.ToString(CultureInfo.InvariantCulture)));
        CaseSetup setup = (session.Setup with { Name = "The demo", IsDemo = true, Files = files, Waiting = lists })
            .With(SettingGroup.Model, "lookback", [$"{demo.Lookback}"])
            .With(SettingGroup.Model, "zones", [zones]);
        session.Save(setup);
        session.Start(JobKind.Reading);
    }

    private static CaseFile Unattended(CaseFile list) => list with { Settings = [], IsUnattended = true };

    private static CaseFile Take(CaseFolder folder, string path, FileRole role, string name)
    {
        CaseFile file = Uploads.Name(role, name);
        File.Move(path, folder.PathOf(file));
        return file;
    }
}
