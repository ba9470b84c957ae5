using System.Diagnostics;

namespace Forewarn.Tests;

/// <summary>Runs other programs. A test that asks for one which is not installed is skipped.</summary>
internal static class Programs
{
    /// <summary>The tool as it was built beside the tests, to follow <c>dotnet</c>.</summary>
    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "Forewarn.Cli.dll");

    public static string Require(string name)
    {
        string fileName = OperatingSystem.IsWindows() ? name + ".exe" : name;
        string? found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, fileName))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{name} is not on the PATH.");
        return found;
    }

    public static ProgramRun Run(string name, params string[] args) => Run(new ProcessStartInfo(Require(name), args));

    public static ProgramRun Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.GetAwaiter().GetResult());
    }
}

internal sealed record ProgramRun(int ExitCode, string Output, string Errors)
{
    /// <summary>Asserts that the program succeeded without a complaint.</summary>
    public string CleanOutput()
    {
        Assert.True(ExitCode == 0 && Errors.Length == 0, $"Exit {ExitCode}: {Errors}{Output}");
        return Output;
    }
}
