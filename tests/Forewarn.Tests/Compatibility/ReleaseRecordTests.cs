using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Forewarn.Tests;

/// <summary>Holds the tool to what release 0.1.0 took and wrote.</summary>
public sealed partial class ReleaseRecordTests : IDisposable
{
    private const string Registry = "generate registry --size 200 --years 5 --out ~/data/moves.csv";
    private const string Memory = "generate memory --size 150 --snapshots 5 --out ~/data/model.csv";
    private const string Moves = "~/data/moves.csv --attributes ~/data/moves-attributes.csv";
    private const string Case = "--index-case farm-153";
    private const string PlainMethods = "--methods loyalty,degree,replay";

    /// <summary>The command lines, in which ~ is the sandbox.</summary>
    private static readonly Dictionary<string, string> Runs = new()
    {
        ["generate-registry"] = "generate registry --size 100 --years 2 --random-seed 5 --out ~/out/moves.csv",
        ["generate-memory"] = "generate memory --size 80 --memory 0.3 --isolate-inactive --out ~/out/model.csv",
        ["assess-loyalty"] = $"assess {Moves} {Case} --method loyalty --infected-since 2024-06-01",
        ["assess-replay"] = $"assess {Moves} {Case} --method replay --transmission 0.3 --weight animals --window 6mo",
        ["assess-degree"] = "assess ~/data/model.csv --index-case 7 --method degree --undirected",
        ["assess-learned"] = $"assess {Moves} {Case}",
        ["trace"] = $"trace {Moves} {Case} --from 2024-01-01",
        ["trace-all"] = $"trace {Moves} --all --strict-order",
        ["describe"] = $"describe {Moves} --weight animals",
        ["simulate"] = $"simulate {Moves} {Case} --transmission 0.5",
        ["simulate-all"] = "simulate ~/data/model.csv --all --steps 3",
        ["validate"] = $"validate {Moves} {PlainMethods}",
        ["validate-chance"] = $"validate ~/data/model.csv {PlainMethods} --transmission 0.5 --runs 10 --sample 40",
        ["validate-learned"] = "validate ~/data/model.csv --sample 40",
        ["sweep"] = "sweep ~/data/moves.csv --window 1y,6mo --threshold 0.1,0.3",
        ["sweep-model"] = "sweep --size 100 --snapshots 4 --realisations 2",
        ["sweep-shard"] = "sweep ~/data/model.csv --steps 2,3 --shard 1/2",
        ["merge"] = "merge ~/shards",
    };

    private static readonly JsonSerializerOptions Spelling = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        IndentSize = 1,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly string? ReleasedTool = Environment.GetEnvironmentVariable("FOREWARN_RECORD_WITH");

    private readonly Sandbox sandbox = new();

    public static TheoryData<string> RunNames => [.. Runs.Keys];

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [MemberData(nameof(RunNames))]
    public void A_run_writes_all_that_it_did_in_the_release(string name)
    {
        string folder = sandbox.PathOf("out");
        if (ReleasedTool is not null)
        {
            // Learned risks are worked out in single precision, so processors differ in them.
            bool isDeterministic = !name.EndsWith("-learned", StringComparison.Ordinal);
            RunWithInputs(name, args => Programs.Run(new ProcessStartInfo(ReleasedTool, args)).Output);
            Save(name, RunRecord.Of(folder, isDeterministic));
            Directory.Delete(folder, recursive: true);
        }

        RunWithInputs(name, RunToday);
        List<string> differences = Load<RunRecord>(name).DifferencesIn(folder);
        Assert.True(differences.Count == 0, string.Join('\n', differences.Take(20)));
    }

    [Fact]
    public void Every_command_keeps_its_options_and_their_defaults()
    {
        if (ReleasedTool is not null)
        {
            string[] commands = ["assess", "trace", "validate", "describe", "simulate", "sweep", "merge", "demo"];
            commands = [.. commands, "generate registry", "generate memory"];
            string[] Released(string command) =>
                Options(Programs.Run(new ProcessStartInfo(ReleasedTool!, $"{command} --help")).Output);
            Save("options", commands.ToDictionary(command => command, Released));
        }

        foreach (var (command, options) in Load<Dictionary<string, string[]>>("options"))
        {
            Assert.NotEmpty(options);
            Assert.Empty(options.Except(Options(RunToday([.. command.Split(' '), "--help"]))));
        }
    }

    /// <summary>Each option's names, with its default where that is a value and not a description.</summary>
    private static string[] Options(string help)
    {
        List<string> options = [];
        foreach (Match option in OptionLine().Matches(help.ReplaceLineEndings("\n")))
        {
            foreach (string name in option.Groups["names"].Value.Split(", "))
            {
                options.Add(option.Groups["value"].Success ? $"{name} VALUE" : name);
                options.AddRange(option.Groups["default"].Captures.Select(value => $"{name} = {value}"));
            }
        }

        return [.. options];
    }

    private static string RecordPath(string name) => Release.PathOf($"record/{name}.json");

    private static void Save<T>(string name, T record) =>
        File.WriteAllText(RecordPath(name), JsonSerializer.Serialize(record, Spelling) + "\n");

    private static T Load<T>(string name) =>
        JsonSerializer.Deserialize<T>(File.ReadAllText(RecordPath(name)), Spelling)!;

    [GeneratedRegex(
        @"^  (?<names>-[^ ,]+(, -[^ ,]+)*)(?<value> <)?.*?(\[default: (?<default>[^ <]+)\])?$",
        RegexOptions.Multiline
    )]
    private static partial Regex OptionLine();

    private string RunToday(string[] args) => sandbox.Run(args).Succeeded().Output;

    private void RunWithInputs(string name, Func<string[], string> run)
    {
        List<string> lines = [Registry, Memory];
        if (name == "merge")
        {
            lines.Add("sweep ~/data/model.csv --steps 2,3 --shard 1/2 --out ~/shards/1");
            lines.Add("sweep ~/data/model.csv --steps 2,3 --shard 2/2 --out ~/shards/2");
        }

        lines.Add(Runs[name].Contains("--out", StringComparison.Ordinal) ? Runs[name] : $"{Runs[name]} --out ~/out");
        foreach (string line in lines)
        {
            run([.. line.Split(' ').Select(word => word.StartsWith('~') ? sandbox.PathOf(word[2..]) : word)]);
        }
    }
}
