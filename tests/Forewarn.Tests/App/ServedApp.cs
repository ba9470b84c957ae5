using System.Diagnostics;

namespace Forewarn.Tests;

/// <summary>The app in a process of its own, which is killed at the end.</summary>
internal sealed class ServedApp(Uri link, Process process) : AppClient(link), IAsyncDisposable
{
    /// <summary>The words that start today's tool.</summary>
    public static string[] Tool => [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Programs.Tool];

    public static async Task<ServedApp> Start(string folder, params string[] tool)
    {
        var start = new ProcessStartInfo(tool[0], [.. tool[1..], "serve", folder, "--no-browser"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Process process = Process.Start(start)!;
        string? link = await process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        if (link is null)
        {
            string errors = await process.StandardError.ReadToEndAsync();
            Assert.SkipWhen(errors.Contains("PTRACE_", StringComparison.Ordinal), "This system forbids tracing.");
            Assert.Fail(errors);
        }

        return new ServedApp(new Uri(link), process);
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
