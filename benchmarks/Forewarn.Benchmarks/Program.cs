using BenchmarkDotNet.Running;
using Forewarn.Benchmarks;

if (args is ["probe", .. var probe])
{
    return Probes.Run(probe);
}

if (args is ["calibration", var cases, var outbreaks])
{
    Calibration.Print(int.Parse(cases, provider: null), int.Parse(outbreaks, provider: null));
    return 0;
}

BenchmarkSwitcher.FromAssembly(typeof(Probes).Assembly).Run(args);
return 0;
