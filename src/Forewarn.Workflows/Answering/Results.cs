using System.Collections.Concurrent;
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
    private readonly bool isSynthetic;

    internal Results(WorkflowRun run, bool isSynthetic)
    {
        this.isSynthetic = isSynthetic;
        this.run = run;
        run.Summary["tables"] = ColumnTypes.Of(run.Tables, run.InputTimes);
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
        List<string> notices = [];
        using var output = new OutputFolder(folder, run.Inputs) { Notify = notices.Add };
        ConcurrentBag<string> losses = [];
        var work = new Work(run.Threads, null, cancellationToken);
        var context = new TableContext
        {
            InputTimes = run.InputTimes,
            Warn = losses.Add,
            Work = work,
        };

        void WriteTable(Table table) =>
            output.Write($"{table.Name}.{extension}", stream => TableFormat.Write(table, extension, stream, context));

        // The report is drawn while the tables are written.
        string[] names =
        [
            .. run.Tables.Select(table => $"{table.Name}.{extension}"),
            .. run.Files.Select(file => file.Name),
            SummaryFile,
        ];
        List<Action> jobs = [() => ReportFiles.Write(Draw(names), output, WriteTable, cancellationToken)];
        foreach (var (name, write) in run.Files)
        {
            jobs.Add(() => output.Write(name, write));
        }

        // Tables come last, as the threads that fall idle can help with a long one.
        jobs.AddRange(run.Tables.Select<Table, Action>(table => () => WriteTable(table)));

        work.For("Writing", jobs.Count, job => jobs[job]());

        string[] warnings = [.. losses.Select(run.Word).Order(StringComparer.Ordinal)];
        string summary = SummaryText(folder, extension, warnings);
        output.Write(SummaryFile, stream => stream.Write(Encoding.UTF8.GetBytes(summary)));
        output.Commit(cancellationToken);
        return new SavedResults([.. output.Names.Order(StringComparer.Ordinal)], summary, [.. warnings, .. notices]);
    }

    /// <summary>The report's blocks, before any is turned into HTML.</summary>
    internal Page LayOut() => run.Page(new RunNotes { Attributes = run.Attributes, Word = run.Word });

    private string SummaryText(string folder, string extension, string[] furtherWarnings)
    {
        JsonObject summary = Summary;
        JsonNode options = summary["options"]!;
        options[Setting.Out.Key] = folder;
        options[Setting.Format.Key] = extension;
        summary["warnings"] = Json.Array(run.Warnings.Concat(furtherWarnings), warning => warning);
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
        Page page = run.Page(notes);
        if (isSynthetic)
        {
            page.Lead = $"These data are synthetic: invented farms, dealers and markets. {page.Lead}";
        }

        return Report.Of(page, notes);
    }
}
