using System.Text.Json.Nodes;
using Forewarn.Files;
using Forewarn.Reports;

namespace Forewarn.Workflows;

/// <summary>Gathers what a workflow finds: its answer, warnings, summary, tables and report.</summary>
internal sealed class WorkflowRun
{
    private const int SummarySchema = 1;

    private readonly List<string> account = [];
    private readonly List<string> warnings = [];

    public WorkflowRun(string question, int randomSeed, int? threads, FrontEnd frontEnd, CancellationToken cancellation)
    {
        FrontEnd = frontEnd;
        RandomSeed = randomSeed;
        Threads = threads;
        Work = new Work(threads, frontEnd.Progress, cancellation);
        Inputs = [.. frontEnd.Inputs];
        Options = frontEnd.Options.DeepClone().AsObject();
        Summary = new JsonObject
        {
            ["schema"] = SummarySchema,
            ["version"] = Version,
            ["command"] = question,
            ["options"] = Options,
        };
        Record(Setting.RandomSeed, randomSeed);
        Record(Setting.Threads, Work.Threads);
    }

    public static string Version { get; } = typeof(WorkflowRun).Assembly.GetName().Version!.ToString(3);

    public FrontEnd FrontEnd { get; }

    public int RandomSeed { get; }

    /// <summary>As requested: null lets a method take fewer threads than there are cores, to save memory.</summary>
    public int? Threads { get; }

    public Work Work { get; }

    public IProgress<WorkProgress>? Progress => Work.Progress;

    public CancellationToken Cancellation => Work.Cancellation;

    /// <summary>The files that were read, which must never be overwritten.</summary>
    public List<string> Inputs { get; }

    /// <summary>What becomes summary.json.</summary>
    public JsonObject Summary { get; }

    /// <summary>The summary's options.</summary>
    public JsonObject Options { get; }

    /// <summary>How the data were read and cut.</summary>
    public IReadOnlyList<string> Account => account;

    public IReadOnlyList<string> Warnings => warnings;

    public List<Passage> Answer { get; } = [];

    public List<Table> Tables { get; } = [];

    /// <summary>The files that are no tables, such as maps.</summary>
    public List<(string Name, Action<Stream> Write)> Files { get; } = [];

    /// <summary>What the attributes table says about the nodes.</summary>
    public NodeAttributes Attributes { get; set; } = NodeAttributes.None;

    /// <summary>The kind of the input's times. It is worked out only if a format asks.</summary>
    public Func<TimeKind> InputTimes { get; set; } = () => TimeKind.Days;

    /// <summary>Lays out the report, once it is known which files lie beside it.</summary>
    public Func<RunNotes, Page> Page { get; set; } = _ => throw new InvalidOperationException("No report was set.");

    /// <summary>The message in the front end's terms.</summary>
    public string Word(string message) => Setting.Reword(message, FrontEnd.NameOf);

    /// <summary>Lists a setting in the summary. A later value, such as one chosen from the data, replaces it.</summary>
    public void Record(Setting setting, JsonNode? value) => Options[setting.Key] = value;

    /// <summary>For a setting that few runs use: the usual options would be lost among them.</summary>
    public void RecordIfSet(Setting setting, JsonNode? value)
    {
        if (value is not null)
        {
            Record(setting, value);
        }
    }

    public void RecordIfSet(Setting setting, IReadOnlyList<string> values) =>
        RecordIfSet(setting, values.Count > 0 ? Json.Array(values, value => value) : null);

    /// <summary>Adds to the account of how the data were read.</summary>
    public void Tell(params IEnumerable<string> lines) => account.AddRange(lines.Select(Word));

    public void Say(params IEnumerable<string> lines) => Answer.AddRange(lines.Select(line => new Passage(Word(line))));

    /// <summary>Adds a small table to the answer. The first row is its header.</summary>
    public void Show(IReadOnlyList<string[]> rows) => Answer.Add(new Passage(rows));

    public void Warn(params IEnumerable<string> messages) =>
        warnings.AddRange([.. messages.Select(Word).Except(warnings)]);

    public void Write(Table table) => Tables.Add(table);
}
