using Forewarn.Cli;

namespace Forewarn.Tests;

public sealed class PastedCommandTests
{
    private static readonly string[] Awkward =
    [
        "=ls",
        "a b",
        "",
        "$(echo x)",
        "`echo x`",
        "it's ‘so’",
        "\"q\"",
        "~",
        "*",
        "!!",
        @"a\",
        "a\nb\tc",
        "\u202EB12",
        "gård,1",
    ];

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void A_shell_hands_back_every_word_as_it_was(string shell)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows passes a script to these shells differently.");
        string command = TypedCommand.ForUnix(Awkward);
        string printed = Programs.Run(shell, "-fc", "forewarn() { printf '%s|' \"$@\"; }; " + command).CleanOutput();
        Assert.Equal(Awkward, printed.Split('|')[..^1]);
        Assert.DoesNotContain(command, letter => char.IsControl(letter) || letter == '\u202E');
    }

    [Theory]
    [InlineData(@"C:\data\moves.csv", @"forewarn C:\data\moves.csv")]
    [InlineData("a b&c,d", "forewarn \"a b&c,d\"")]
    [InlineData("$(calc)", "& forewarn '$(calc)'")]
    [InlineData("%PATH% it's ’", "& forewarn '%PATH% it''s ’’'")]
    [InlineData("a”;calc", "& forewarn 'a”;calc'")]
    [InlineData("a\nb", "& forewarn ('a'+[char]10+'b')")]
    public void On_Windows_nothing_that_a_shell_would_run_stands_in_double_quotes(string word, string expected) =>
        Assert.Equal(expected, TypedCommand.ForWindows([word]));

    [Theory]
    [InlineData("4711")]
    [InlineData("4711;cluster")]
    public void The_Slurm_recipe_waits_for_the_job_by_its_number(string printed)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Slurm does not run on Windows.");
        IEnumerable<string> recipe = File.ReadLines(Repository.PathOf("docs/sweep.md"))
            .Where(line =>
                line.StartsWith("job=", StringComparison.Ordinal)
                || line.StartsWith("sbatch ", StringComparison.Ordinal)
            );
        string sbatch = $"sbatch() {{ if [ $1 = --parsable ]; then echo '{printed}'; else echo \"$1\"; fi; }}";
        string output = Programs.Run("bash", "-c", string.Join('\n', [sbatch, .. recipe])).CleanOutput();
        Assert.Equal("--dependency=afterok:4711\n", output);
    }
}
