using System.Diagnostics;
using System.Reflection.PortableExecutable;

namespace Forewarn.Tests;

/// <summary>The tool in the folder that FOREWARN_INSTALLED names, packed and installed as the README says.</summary>
public sealed class InstalledToolTests
{
    [Fact]
    public void It_is_compiled_ahead()
    {
        string library = Directory.GetFiles(Folder(), "Forewarn.dll", SearchOption.AllDirectories).Single();

        Assert.True(HasNativeCode(library));
        Assert.False(HasNativeCode(typeof(ContactLog).Assembly.Location));
    }

    [Fact]
    public void Its_demo_gives_the_tables_of_the_plain_build()
    {
        using var sandbox = new Sandbox();
        string tool = Path.Combine(Folder(), OperatingSystem.IsWindows() ? "forewarn.exe" : "forewarn");
        string installed = sandbox.PathOf("installed");

        ProgramRun run = Programs.Run(new ProcessStartInfo(tool, ["demo", "--out", installed]));
        ToolRun plain = sandbox.Run("demo");

        Assert.True(run.ExitCode == 0, run.Errors);
        foreach (string table in (string[])["risk.csv", "investigation/risk.csv", "investigation/sources.csv"])
        {
            Assert.Equal(plain.Text(table), File.ReadAllText(Path.Combine(installed, table)));
        }
    }

    private static string Folder()
    {
        string? folder = Environment.GetEnvironmentVariable("FOREWARN_INSTALLED");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "FOREWARN_INSTALLED does not name the folder of a tool.");
        return folder;
    }

    private static bool HasNativeCode(string assembly)
    {
        using var reader = new PEReader(File.OpenRead(assembly));
        return reader.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0;
    }
}
