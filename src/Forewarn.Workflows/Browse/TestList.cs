namespace Forewarn.Workflows;

/// <summary>The evidence in a list of cases, with an account of how it was read.</summary>
public sealed class TestList
{
    internal TestList(IReadOnlyList<NodeTest> tests, IReadOnlyList<string> account, IReadOnlyList<string> warnings)
    {
        Tests = tests;
        Account = account;
        Warnings = warnings;
    }

    /// <summary>The tests, in the file's order.</summary>
    public IReadOnlyList<NodeTest> Tests { get; }

    /// <summary>How the file was read, and what became of each row.</summary>
    public IReadOnlyList<string> Account { get; }

    /// <summary>What looks wrong in it, such as unknown ids.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
