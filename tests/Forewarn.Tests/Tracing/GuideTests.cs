namespace Forewarn.Tests;

public sealed class GuideTests
{
    [Fact]
    public void The_commands_of_the_guide_run_and_print_what_it_quotes()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "docs", "guide.md")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("No folder above the tests holds docs/guide.md.");
        }

        string[] guide = File.ReadAllLines(Path.Combine(folder.FullName, "docs", "guide.md"));
        using var sandbox = new Sandbox();

        // The demo writes to the sandbox's "out", and so does every later command.
        string[] printed =
        [
            .. guide
                .Where(line => line.StartsWith("forewarn ", StringComparison.Ordinal))
                .Select(line =>
                    line.Split(' ')
                        .Skip(1)
                        .TakeWhile(word => word != "--out")
                        .Select(word => word.Replace("forewarn-demo", sandbox.PathOf("out"), StringComparison.Ordinal))
                )
                .SelectMany(words => sandbox.Run([.. words]).Succeeded().Output.Split(Environment.NewLine)),
        ];

        string[] quoted = [.. guide.Where(line => line.StartsWith("  ", StringComparison.Ordinal))];
        Assert.NotEmpty(quoted);
        Assert.All(quoted, line => Assert.Contains(line, printed));
        Assert.Contains(guide.Single(line => line.StartsWith('>'))[2..], printed);
    }
}
