using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Forewarn.Tests;

/// <summary>Holds the tool to what each release took and wrote.</summary>
public sealed partial class ReleaseRecordTests : IDisposable
{
    private const string Registry = "generate registry --size 200 --years 5 --out ~/data/moves.csv";
    private const string Memory = "generate memory --size 150 --snapshots 5 --out ~/data/model.csv";
    private const string Moves = "~/data/moves.csv --attributes ~/data/moves-attributes.csv";
    private const string Case = "--index-case farm-153";
    private const string Results =
        "node,date,result\nfarm-153,2024-12-10,positive\nfarm-120,2024-12-20,negative\nfarm-101,2024-12-30,positive\n";
    private const string PlainMethods = "--methods loyalty,degree,replay";

    /// <summary>The command lines, in which ~ is the sandbox.</summary>
    private static readonly Dictionary<string, string> FirstRuns = new()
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

    private static readonly Dictionary<string, string> Runs = new(FirstRuns)
    {
        ["investigate"] = $"investigate {Moves} --cases ~/cases.csv --disease fmd --effort 0.1",
        ["investigate-plain"] = $"investigate ~/data/moves.csv {Case} --transmission 0.3 --effort 0.1",
        ["validate-investigate"] = "validate ~/data/moves.csv --question investigate --outbreaks 5",
    };

    private static readonly string[] FirstCommands =
    [
        "assess",
        "trace",
        "validate",
        "describe",
        "simulate",
        "sweep",
        "merge",
        "demo",
        "generate registry",
        "generate memory",
    ];

    private readonly Sandbox sandbox = new();

    public static TheoryData<string> RunNames => [.. Runs.Keys];

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [MemberData(nameof(RunNames))]
    public void A_run_writes_all_that_it_did_in_the_releases(string name)
    {
        string folder = sandbox.PathOf("out");
        Release[] releases = FirstRuns.ContainsKey(name) ? [Release.First, Release.Second] : [Release.Second];
        foreach (Release release in releases.Where(release => release.Tool is not null))
        {
            // Learned risks are worked out in single precision, so processors differ in them.
            bool withValues = release == Release.First && !name.EndsWith("-learned", StringComparison.Ordinal);
            RunWithInputs(name, args => Programs.Run(new ProcessStartInfo(release.Tool!, args)).Output);
            release.Save(name, RunRecord.Of(folder, withValues));
            Directory.Delete(folder, recursive: true);
        }

        RunWithInputs(name, RunToday);
        string[] differences = [.. releases.SelectMany(release => release.Load<RunRecord>(name).DifferencesIn(folder))];
        Assert.True(differences.Length == 0, string.Join('\n', differences.Take(20)));
    }

    [Theory]
    [InlineData("0.1.0")]
    [InlineData("0.2.0", "investigate", "presets", "serve")]
    public void Every_command_keeps_its_options_and_their_defaults(string version, params string[] laterCommands)
    {
        var release = new Release(version);
        if (release.Tool is string tool)
        {
            string[] Released(string command) =>
                Options(Programs.Run(new ProcessStartInfo(tool, $"{command} --help")).Output);
            release.Save("options", FirstCommands.Concat(laterCommands).ToDictionary(command => command, Released));
        }

        foreach (var (command, options) in release.Load<Dictionary<string, string[]>>("options"))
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

    [GeneratedRegex(
        @"^  (?<names>-[^ ,]+(, -[^ ,]+)*)(?<value> <)?.*?(\[default: (?<default>[^ <]+)\])?$",
        RegexOptions.Multiline
    )]
    private static partial Regex OptionLine();

    private string RunToday(string[] args) => sandbox.Run(args).Succeeded().Output;

    private void RunWithInputs(string name, Func<string[], string> run)
    {
        sandbox.Write("cases.csv", Results);
        List<string> lines = [Registry, Memory];
        if (name == "merge")
        {
            lines.Add("sweep ~/data/model.csv --steps 2,3 --shard 1/2 --out ~/shards/1");
            lines.Add("sweep ~/data/model.csv --steps 2,3 --shard 2/2 --out ~/shards/2");
        }

        lines.Add(Runs[name].Contains("--out ", StringComparison.Ordinal) ? Runs[name] : $"{Runs[name]} --out ~/out");
        foreach (string line in lines)
        {
            run([.. line.Split(' ').Select(word => word.StartsWith('~') ? sandbox.PathOf(word[2..]) : word)]);
        }
    }
}
