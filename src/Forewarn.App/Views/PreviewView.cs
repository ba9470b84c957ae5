namespace Forewarn.Serving;

/// <summary>The first rows of a file of the case. It is made under the session's lock, and read outside it.</summary>
internal sealed class PreviewView
{
    private const int ShownRows = 5;

    private static readonly Dictionary<string, string> RoleNames = new()
    {
        ["source"] = "from",
        ["target"] = "to",
        ["time"] = "date",
        ["weight"] = "animals",
    };

    private readonly CaseFile? file;
    private readonly CaseFolder folder;
    private readonly CaseSetup setup;

    public PreviewView(CaseSession session, string stored)
    {
        file = session
            .Setup.Waiting.Concat(session.Setup.Files)
            .FirstOrDefault(candidate => candidate.Stored == stored);
        folder = session.Folder;
        setup = session.Setup;
    }

    public object Read()
    {
        FilePreview? preview = TryRead();
        return new
        {
            Header = preview?.Columns ?? [],
            Roles = preview?.Roles.Select(role => role?.Name is string name ? RoleName(name) : null) ?? [],
            Rows = preview?.Rows.Take(ShownRows) ?? [],
        };
    }

    private static string RoleName(string setting) => RoleNames.GetValueOrDefault(setting, setting);

    private FilePreview? TryRead()
    {
        try
        {
            return file?.Role switch
            {
                null => null,
                FileRole.Movements => FilePreview.OfContacts(
                    folder.PathOf(file),
                    FileSettings.Of(file, setup).Reading()
                ),
                _ => FilePreview.Of(folder.PathOf(file)),
            };
        }
        catch (ForewarnException)
        {
            // The job that reads the whole file says what is wrong with it.
            return null;
        }
    }
}
