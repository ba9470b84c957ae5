using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Cli;

/// <summary>One run of a command that writes a results folder: its answer, warnings, summary and files.</summary>
internal sealed class CommandRun : IDisposable
{
    private const int SummarySchema = 1;

    private readonly Terminal terminal;
    private readonly List<string> answer = [];
    private readonly List<string> warnings = [];
    private readonly List<(string Name, Action<Stream> Write)> files = [];
    private readonly Work work;

    private CommandRun(ParseResult parsed, Terminal terminal)
    {
        (Parsed, this.terminal) = (parsed, terminal);
        string command = parsed.CommandResult.Command.Name;
        OutPath = parsed.GetValue(RunArguments.Out) ?? $"forewarn-{command}";
        Format = parsed.OneOf(RunArguments.Format, TableFormat.Names);
        Folder = new OutputFolder(OutPath, Inputs);
        Options = ResolvedOptions.Of(parsed);
        Options["out"] = OutPath;
        work = new Work(parsed.Whole(RunArguments.Threads), cancellation: terminal.Cancellation);
        Options["threads"] = work.Threads;
        Summary = new JsonObject { ["schema"] = SummarySchema, ["version"] = Version, ["command"] = command, ["options"] = Options };
    }

    public static string Version { get; } = typeof(CommandRun).Assembly.GetName().Version!.ToString(3);

    public ParseResult Parsed { get; }

    public string OutPath { get; }

    /// <summary>The extension of the tables.</summary>
    public string Format { get; }

    public OutputFolder Folder { get; }

    /// <summary>The files that were read, which must never be overwritten.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>What becomes summary.json.</summary>
    public JsonObject Summary { get; }

    /// <summary>The summary's options. A command overwrites those that it resolves further.</summary>
    public JsonObject Options { get; }

    /// <summary>How the data were read and cut, for the terminal and the report.</summary>
    public List<string> Account { get; } = [];

    /// <summary>The library's finished results, from which the report is drawn.</summary>
    public List<object> Results { get; } = [];

    /// <summary>What the --attributes file says about the nodes.</summary>
    public NodeAttributes Attributes { get; set; } = NodeAttributes.None;

    public IReadOnlyList<string> Warnings => warnings;

    public IProgress<WorkProgress>? Progress => Parsed.GetValue(RunArguments.Quiet) ? null : terminal;

    public CancellationToken Cancellation => terminal.Cancellation;

    /// <summary>Makes <paramref name="body"/> the command's action. Its files appear, and its answer prints, only if it succeeds.</summary>
    public static Command Attach(Command command, Terminal terminal, Action<CommandRun> body)
    {
        command.AddOptions(RunArguments.All);
        command.SetAction(parsed =>
        {
            using var run = new CommandRun(parsed, terminal);
            if (run.work.Threads > 1)
            {
                ReportFiles.WarmUp();
            }

            body(run);
            run.Finish();
        });
        return command;
    }

    public void Say(params IEnumerable<string> lines) => answer.AddRange(lines);

    public void Warn(params IEnumerable<string> messages) => warnings.AddRange([.. messages.Except(warnings)]);

    /// <summary>Queues a table. Its rows are read when the command has finished, while the report is drawn.</summary>
    public void Write(Table table) => files.Add(($"{table.Name}.{Format}", stream => TableFormat.Write(table, Format, stream)));

    public void Dispose() => Folder.Dispose();

    private void WriteResults()
    {
        if (RiskGeoJson.Of(this) is RiskGeoJson points)
        {
            files.Add((RiskGeoJson.Name, points.Write));
        }

        var notes = new RunNotes
        {
            Account = Account,
            Warnings = [.. warnings],
            Attributes = Attributes,
            Command = TypedCommand.Of(Parsed),
            Files = [.. files.Select(file => file.Name), "summary.json"],
        };
        Action[] jobs = [() => ReportFiles.Write(this, notes), .. files.Select(file => (Action)(() => Folder.Write(file.Name, file.Write)))];
        work.For("Writing", jobs.Length, job => jobs[job]());
    }

    private void Finish()
    {
        WriteResults();
        Summary["warnings"] = Json.Array(warnings, warning => warning);
        using var json = new MemoryStream();
        using (var writer = new Utf8JsonWriter(json, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Summary.WriteTo(writer);
        }

        json.WriteByte((byte)'\n');
        Folder.Write("summary.json", json.WriteTo);
        Cancellation.ThrowIfCancellationRequested();
        Folder.Commit();
        terminal.ClearProgress();
        if (Parsed.GetValue(RunArguments.Json))
        {
            terminal.Output.Write(System.Text.Encoding.UTF8.GetString(json.ToArray()));
        }
        else if (!Parsed.GetValue(RunArguments.Quiet))
        {
            string written = string.Join(", ", Folder.Names.Select(name => name.Contains('/', StringComparison.Ordinal) ? name.Split('/')[0] + "/" : name).Distinct().Order(StringComparer.Ordinal));
            List<string> lines = [.. Account, "", .. answer, "", $"Written to {OutPath}: {written}"];
            lines.ForEach(terminal.Say);
        }

        warnings.ForEach(terminal.Warn);
    }
}
