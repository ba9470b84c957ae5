using System.CommandLine;
using System.Diagnostics;
using Forewarn.Cli;
using Forewarn.Files;
using Forewarn.Workflows;

namespace Forewarn.Benchmarks;

/// <summary>
/// What compare.py needs from inside the library. Each probe reads contacts with the tool's own options.
/// </summary>
internal static class Probes
{
    public static int Run(string[] args) =>
        new RootCommand
        {
            Probe("links", "Write the links of every snapshot, for a peer to search", WriteLinks),
            Probe("engine", "Print the seconds that the engine takes on the last snapshot", TimeEngine),
            Probe("index-case", "Print the node with the most outgoing links in the last snapshot", (_, history) =>
                Console.WriteLine(
                    history.Nodes[Enumerable.Range(0, history.Nodes.Count).MaxBy(history.Latest.Outgoing.Degree)]
                )
            ),
        }
            .Parse(args)
            .Invoke();

    private static Command Probe(string name, string description, Action<ParseResult, History> body)
    {
        var command = new Command(name, description) { ReadingArguments.Contacts() };
        command.AddOptions([.. ReadingArguments.All, .. SnapshotArguments.All, .. RunArguments.All]);
        command.SetAction(parsed =>
        {
            var run = new WorkflowRun(name, 1, parsed.Whole(RunArguments.Threads), new(), CancellationToken.None);
            SnapshotSettings snapshots = SnapshotArguments.Bind(parsed);
            var input = new ContactInput(run, ReadingArguments.Bind(parsed), snapshots.Window);
            body(parsed, input.Cut(snapshots));
        });
        return command;
    }

    private static void WriteLinks(ParseResult parsed, History history)
    {
        (int Snapshot, int Source, int Target)[] links =
        [
            .. from snapshot in history.Snapshots.Index()
            from source in Enumerable.Range(0, history.Nodes.Count)
            from target in snapshot.Item.TargetsOf(source).ToArray()
            select (snapshot.Index + 1, source, target),
        ];
        Table table = new Table("links", links.Length)
            .Whole("snapshot", row => links[row].Snapshot)
            .Text("source", row => history.Nodes[links[row].Source])
            .Text("target", row => history.Nodes[links[row].Target]);
        GeneratedFiles.Write(RunArguments.Folder(parsed), CancellationToken.None, ("links.csv", table));
    }

    private static void TimeEngine(ParseResult parsed, History history)
    {
        int[] indexCases = IndexCaseSample.Eligible(history.Latest, history.Latest);
        var work = new Work(parsed.Whole(RunArguments.Threads));

        // The first pass compiles the kernels and lays the network out.
        OutbreakSizes.Measure(history.Latest, indexCases, new(), work);
        long start = Stopwatch.GetTimestamp();
        OutbreakSizes.Measure(history.Latest, indexCases, new(), work);
        Console.WriteLine(Invariant($"{Stopwatch.GetElapsedTime(start).TotalSeconds}"));
    }
}
