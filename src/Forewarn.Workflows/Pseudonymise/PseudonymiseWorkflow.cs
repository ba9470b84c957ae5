using System.Text;
using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Answers a <see cref="PseudonymiseRequest"/>.</summary>
internal static class PseudonymiseWorkflow
{
    private const string FingerprintFile = "key-fingerprint.txt";
    private const double MostBlurKm = 1_000;
    private const int ShortestIdInName = 3;

    public static PseudonymisedFiles Run(WorkflowRun run, PseudonymiseRequest request, string folder)
    {
        string[] paths = [.. request.Files.Paths.SelectMany(InputPaths.Matching)];
        Register(run, request, paths);
        using var output = new OutputFolder(folder, run.Inputs);
        if (request.Restore.Count > 0)
        {
            var restoration = new Restoration(
                PseudonymKey.Read(request.Key),
                request.Restore,
                request.Files.Reading,
                run.Work
            );
            var notes = new ReadingNotes();
            WriteTables(run, output, [.. paths.Select(path => (path, restoration.Of(path, notes)))], []);
            InputAccount.AddNotes(run, notes);
        }
        else
        {
            PseudonymKey key = KeyFor(request.Key, folder);
            var disguise = new Disguise(key, request.Keep);
            WriteTables(run, output, new SharedCopies(run, request, disguise).Of(paths), disguise.Ids);
            output.Write(FingerprintFile, stream => stream.Write(Encoding.UTF8.GetBytes(key.Fingerprint + "\n")));
            if (key.IsNew)
            {
                key.Save();
                run.Tell($"Made the key '{request.Key}'. Keep it for later exports, and never share it.");
            }
        }

        output.Commit(run.Cancellation);
        return new PseudonymisedFiles([.. output.Names], run);
    }

    private static void Register(WorkflowRun run, PseudonymiseRequest request, string[] paths)
    {
        ContactSource files = request.Files;
        string[] all =
        [
            .. paths,
            .. new[]
            {
                files.Attributes,
                files.Exclude,
                request.Cases,
                request.Culls,
                request.Stocked,
            }.OfType<string>(),
        ];
        if ((request.Restore.Count > 0 ? paths : all).Length == 0)
        {
            throw new ForewarnException("Name at least one file.");
        }

        if (all.Append(request.Key).Contains(InputFile.StandardInput) || string.IsNullOrWhiteSpace(request.Key))
        {
            throw new ForewarnException(
                $"Name each file and the {Setting.KeyFile}. Standard input cannot be read twice."
            );
        }

        if (request.Blur is not (null or (>= 0 and <= MostBlurKm)))
        {
            throw new ForewarnException(
                Invariant($"{Setting.Blur} takes kilometres from 0 to {MostBlurKm}, not {request.Blur}.")
            );
        }

        foreach (string path in all.Concat(request.Restore))
        {
            InputPaths.Register(run, path);
        }

        run.Inputs.Add(request.Key);
    }

    /// <summary>The key, unless it would be shared with the folder or is not the one of the folder's other files.</summary>
    private static PseudonymKey KeyFor(string path, string folder)
    {
        for (
            string? above = Path.GetDirectoryName(Path.GetFullPath(path));
            above is not null;
            above = Path.GetDirectoryName(above)
        )
        {
            if (RealPath.AreSame(above, Path.TrimEndingDirectorySeparator(folder)))
            {
                throw new ForewarnException(
                    $"The key '{path}' would lie in the folder that you share. Choose another {Setting.KeyFile} or {Setting.Out}."
                );
            }
        }

        PseudonymKey key = PseudonymKey.ReadOrMake(path);
        string earlier = Path.Combine(folder, FingerprintFile);
        if (File.Exists(earlier) && File.ReadAllText(earlier).Trim() != key.Fingerprint)
        {
            throw new ForewarnException(
                $"The files in '{folder}' were made with another key than '{path}', so their pseudonyms would not "
                    + $"match. Give {Setting.KeyFile} that key, or choose another {Setting.Out}."
            );
        }

        return key;
    }

    private static void WriteTables(
        WorkflowRun run,
        OutputFolder output,
        List<(string Path, Table Table)> copies,
        HashSet<string> ids
    )
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (path, table) in copies)
        {
            // A file may be named after its holding.
            string original = Path.GetFileName(path);
            string stem = original[..^TableFormat.ExtensionOf(original).Length];
            bool namesId = ids.Any(id =>
                id.Length >= ShortestIdInName && stem.Contains(id, StringComparison.OrdinalIgnoreCase)
            );
            stem = namesId ? table.Name : stem;
            string name = stem + ".csv";
            for (int copy = 2; !taken.Add(name); copy++)
            {
                name = Invariant($"{stem}-{copy}.csv");
            }

            output.Write(name, stream => CsvTableWriter.Write(table, stream));
            string columns = string.Join(", ", table.Columns.Select(column => column.Name));
            run.Tell($"{name} has {Words.Count(table.RowCount, "row")} of {original}: {columns}.");
        }
    }
}
