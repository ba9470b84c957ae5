using System.Text;
using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>The answer to a <see cref="Request"/>.</summary>
public sealed class Results
{
    private const string SummaryFile = "summary.json";

    private readonly WorkflowRun run;

    internal Results(WorkflowRun run)
    {
        this.run = run;
        run.Summary["warnings"] = Json.Array(run.Warnings, warning => warning);
        Tables = run.Tables.ToDictionary(table => table.Name, table => new ResultTable(table));
    }

    /// <summary>How the data were read and cut, in plain words.</summary>
    public IReadOnlyList<string> Account => run.Account;

    /// <summary>The short answer.</summary>
    public IReadOnlyList<Passage> Answer => run.Answer;

    /// <summary>What the reader should know before relying on the answer.</summary>
    public IReadOnlyList<string> Warnings => run.Warnings;

    /// <summary>The tables by name, such as <c>risk</c>.</summary>
    public IReadOnlyDictionary<string, ResultTable> Tables { get; }

    /// <summary>A copy of what summary.json holds, apart from the folder and format, which saving adds.</summary>
    public JsonObject Summary => run.Summary.DeepClone().AsObject();

    /// <summary>The report on its own. It is drawn when first asked for.</summary>
    public Report Report => field ??= Draw([]);

    /// <summary>
    /// Writes the tables, maps, figures, report.html and summary.json. They appear only when all are whole, so a
    /// failure leaves earlier results as they were.
    /// </summary>
    /// <exception cref="ForewarnException">The folder cannot be written, or an input would be overwritten.</exception>
    public SavedResults Save(
        string folder,
        TableFileFormat format = TableFileFormat.Csv,
        CancellationToken cancellationToken = default
    )
    {
        string extension = format.ToString().ToLowerInvariant();
        List<(string Name, Action<Stream> Write)> files =
        [
            .. run.Tables.Select(table => FileOf(table, extension)),
            .. run.Files,
        ];
        List<string> notices = [];
        using var output = new OutputFolder(folder, run.Inputs) { Notify = notices.Add };

        // The report is drawn while the tables are written.
        string[] names = [.. files.Select(file => file.Name), SummaryFile];
        List<Action> jobs = [() => ReportFiles.Write(Draw(names), output, extension, cancellationToken)];
        foreach (var (name, write) in files)
        {
            jobs.Add(() => output.Write(name, write));
        }

        new Work(run.Threads, null, cancellationToken).For("Writing", jobs.Count, job => jobs[job]());

        string summary = SummaryText(folder, extension);
        output.Write(SummaryFile, stream => stream.Write(Encoding.UTF8.GetBytes(summary)));
        cancellationToken.ThrowIfCancellationRequested();
        output.Commit();
        return new SavedResults([.. output.Names.Order(StringComparer.Ordinal)], summary, notices);
    }

    private static (string Name, Action<Stream> Write) FileOf(Table table, string extension) =>
        ($"{table.Name}.{extension}", stream => TableFormat.Write(table, extension, stream));

    private string SummaryText(string folder, string extension)
    {
        JsonObject summary = Summary;
        JsonNode options = summary["options"]!;
        options[Setting.Out.Key] = folder;
        options[Setting.Format.Key] = extension;
        return Json.Text(summary);
    }

    private Report Draw(IReadOnlyList<string> files)
    {
        var notes = new RunNotes
        {
            Account = run.Account,
            Warnings = run.Warnings,
            Attributes = run.Attributes,
            Command = run.FrontEnd.Command,
            Files = files,
            Word = run.Word,
        };
        return Report.Of(run.Page(notes), notes);
    }
}
