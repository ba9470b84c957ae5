using BenchmarkDotNet.Running;
using Forewarn.Benchmarks;

if (args is ["links" or "engine" or "index-case", ..])
{
    return Probes.Run(args);
}

BenchmarkSwitcher.FromAssembly(typeof(Probes).Assembly).Run(args);
return 0;
