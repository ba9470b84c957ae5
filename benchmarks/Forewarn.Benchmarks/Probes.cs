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
    private static readonly Option<string> Cases = new("--cases");
    private static readonly Option<string> MoreCases = new("--more-cases");

    public static int Run(string[] args)
    {
        var root = new RootCommand
        {
            Probe("links", "Write the links of every snapshot, for a peer to search", WriteLinks),
            Probe("engine", "Print the seconds that the engine takes on the last snapshot", TimeEngine),
            Probe("index-case", "Print a seller of median out-degree in the last snapshot", PrintIndexCase),
            Probe("outbreak", "Write case lists and places to investigate", WriteOutbreak),
            Probe(
                "inference",
                "Print the seconds of an investigation whose files are read, and save it",
                TimeInference
            ),
            Probe("one-more", "Print the seconds of ranking again with more cases, as the app does", TimeOneMore),
        };
        return root.Parse(args).Invoke();
    }

    private static Command Probe(string name, string description, Action<ParseResult> body)
    {
        var command = new Command(name, description) { ReadingArguments.Contacts() };
        command.AddOptions([Cases, MoreCases, .. ReadingArguments.All, .. SnapshotArguments.All, .. RunArguments.All]);
        command.SetAction(body);
        return command;
    }

    private static WorkflowRun RunOf(ParseResult parsed) =>
        new("probe", 1, parsed.Whole(RunArguments.Threads), new(), CancellationToken.None);

    private static ContactInput Read(ParseResult parsed) =>
        new(RunOf(parsed), ReadingArguments.Bind(parsed), SnapshotArguments.Bind(parsed).Window);

    private static History Cut(ParseResult parsed) => Read(parsed).Cut(RunOf(parsed), SnapshotArguments.Bind(parsed));

    /// <summary>A request that has been answered once, so that its files are read and its code is compiled.</summary>
    private static InvestigateRequest Investigated(ParseResult parsed)
    {
        var request = new InvestigateRequest
        {
            Contacts = ReadingArguments.Bind(parsed),
            Cases = parsed.GetValue(Cases),
            Threads = parsed.Whole(RunArguments.Threads),
            Cache = new InvestigationCache(),
        };
        request.Run();
        return request;
    }

    private static T PrintSeconds<T>(Func<T> work)
    {
        long start = Stopwatch.GetTimestamp();
        T result = work();
        Console.WriteLine(Invariant($"{Stopwatch.GetElapsedTime(start).TotalSeconds}"));
        return result;
    }

    private static void PrintIndexCase(ParseResult parsed)
    {
        History history = Cut(parsed);
        int[] sellers =
        [
            .. IndexCaseSample.Eligible(history.Latest, history.Latest).OrderBy(history.Latest.Outgoing.Degree),
        ];
        Console.WriteLine(history.Nodes[sellers[sellers.Length / 2]]);
    }

    private static void WriteOutbreak(ParseResult parsed) =>
        OutbreakFiles.Write(Read(parsed).Contacts, RunArguments.Folder(parsed));

    private static void TimeInference(ParseResult parsed)
    {
        InvestigateRequest request = Investigated(parsed);

        // The forecast of contacts and the track record are inference too, and would otherwise be remembered.
        request.Cache!.ForgetGroundwork();

        // Clearing away the first answer is no part of the second.
        GC.Collect();
        Results results = PrintSeconds(() => request.Run());
        results.Save(RunArguments.Folder(parsed));
    }

    private static void TimeOneMore(ParseResult parsed)
    {
        InvestigateRequest request = Investigated(parsed) with { Cases = parsed.GetValue(MoreCases) };
        PrintSeconds(() => request.Run());
    }

    private static void WriteLinks(ParseResult parsed)
    {
        History history = Cut(parsed);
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

    private static void TimeEngine(ParseResult parsed)
    {
        History history = Cut(parsed);
        int[] indexCases = IndexCaseSample.Eligible(history.Latest, history.Latest);
        var work = new Work(parsed.Whole(RunArguments.Threads));

        // The first pass compiles the kernels and lays the network out.
        OutbreakSizes.Measure(history.Latest, indexCases, new(), work);
        PrintSeconds(() => OutbreakSizes.Measure(history.Latest, indexCases, new(), work));
    }
}
