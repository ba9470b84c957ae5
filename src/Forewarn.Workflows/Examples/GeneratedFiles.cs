using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Writes generated tables to named files of one folder, all of them whole or none.</summary>
internal static class GeneratedFiles
{
    public static void Write(string folder, CancellationToken cancellation, params (string Name, Table Table)[] files)
    {
        using var output = new OutputFolder(folder, []);
        foreach (var (name, table) in files)
        {
            output.Write(name, stream => TableFormat.Write(table, TableFormat.OfPath(name), stream));
        }

        output.Commit(cancellation);
    }

    /// <summary>The folder and name of the file at a path.</summary>
    public static (string Folder, string Name) Split(string path)
    {
        if (string.IsNullOrWhiteSpace(Path.GetFileName(path)) || Directory.Exists(path))
        {
            throw new ForewarnException($"Name the file to write with {Setting.Out}, such as contacts.csv.");
        }

        return (Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(path));
    }
}
