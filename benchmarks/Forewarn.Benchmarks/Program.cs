using BenchmarkDotNet.Running;
using Forewarn.Benchmarks;

if (args is ["probe", .. var probe])
{
    return Probes.Run(probe);
}

BenchmarkSwitcher.FromAssembly(typeof(Probes).Assembly).Run(args);
return 0;
