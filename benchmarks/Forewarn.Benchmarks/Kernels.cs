using BenchmarkDotNet.Attributes;

namespace Forewarn.Benchmarks;

/// <summary>The ways of sizing outbreaks, on one thread, beside the plain search.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Holdings = 50_000;
    private const int Outbreaks = 1024;

    private readonly Work work = new(threads: 1);
    private Snapshot snapshot = null!;
    private int[] indexCases = [];

    /// <summary>Outbreaks grow with the steps, and with them the gain of the bit-parallel search.</summary>
    [Params(3, 6, 12)]
    public int Steps { get; set; }

    /// <summary>Invents the network.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        History history = History.Cut(
            ExampleRegistry.Generate(Holdings, years: 1).Contacts,
            new() { Window = Window.Parse("1y") }
        );
        snapshot = history.Latest;
        indexCases = IndexCaseSample.Draw(
            IndexCaseSample.Eligible(snapshot, snapshot),
            history.Nodes,
            Outbreaks,
            seed: 1
        );
    }

    /// <summary>One breadth-first search for each index case.</summary>
    [Benchmark(Baseline = true)]
    public double[] Plain() =>
        OutbreakSizes.Measure(snapshot, indexCases, new() { Steps = Steps }, work, SearchKind.Plain);

    /// <summary>512 index cases in a pass.</summary>
    [Benchmark]
    public double[] Lanes() =>
        OutbreakSizes.Measure(snapshot, indexCases, new() { Steps = Steps }, work, SearchKind.Lanes);

    /// <summary>Whichever the engine chooses, with the cost of choosing.</summary>
    [Benchmark]
    public double[] Chosen() => OutbreakSizes.Measure(snapshot, indexCases, new() { Steps = Steps }, work);

    /// <summary>A hundred stochastic runs of each outbreak.</summary>
    [Benchmark]
    public double[] HundredRuns() =>
        OutbreakSizes.Measure(snapshot, indexCases, new() { Steps = Steps, Transmission = 0.75 }, work);
}
