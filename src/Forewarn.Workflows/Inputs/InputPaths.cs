using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Finds the files that a request names.</summary>
internal static class InputPaths
{
    /// <summary>
    /// Expands * in a file's name, which Windows shells and files of saved options leave to the program.
    /// </summary>
    public static string[] Matching(string path)
    {
        string pattern = Path.GetFileName(path);
        string folder = Path.GetDirectoryName(path) is [_, ..] named ? named : ".";
        if (!pattern.Contains('*', StringComparison.Ordinal) || Path.Exists(path) || !Directory.Exists(folder))
        {
            return [path];
        }

        string[] found = Directory.GetFiles(folder, pattern, new EnumerationOptions());
        return found.Length > 0 ? found : [path];
    }

    /// <summary>
    /// Protects an input from being overwritten, and finds a missing one before a large file is read.
    /// </summary>
    public static void Register(WorkflowRun run, string? path, string otherRemedy = "")
    {
        if (path is null)
        {
            return;
        }

        if (path == InputFile.StandardInput && run.Inputs.Contains(path))
        {
            throw new ForewarnException("Standard input can be read only once. Give - for one file at most.");
        }

        if (path != InputFile.StandardInput && !Path.Exists(path))
        {
            throw new ForewarnException($"The file '{path}' does not exist. Check the path{otherRemedy}.");
        }

        run.Inputs.Add(path);
    }
}
