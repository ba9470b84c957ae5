namespace Forewarn.Tests;

public sealed class AssessErrorTests
{
    [Theory]
    [InlineData("--index-case N1", "'N1' is not in the contacts", "Did you mean 'n1'")]
    [InlineData("--index-case n1 --source seller", "seller", "source, target, time")]
    [InlineData("--index-case n1 --window 2", "at least 3 snapshots", "--window 1")]
    [InlineData("--index-case n1 --window 2w", "needs dates", "as a number")]
    [InlineData("--index-case n1 --steps 0", "--steps", "from 1 to")]
    [InlineData("--index-case n1 --threshold 1.5", "--threshold", "below 1")]
    [InlineData("--index-case n1 --transmission 0,5", "--transmission", "decimal point")]
    [InlineData("--index-case n1 --method best", "no method 'best'", "loyalty")]
    [InlineData("--steps 2", "where the outbreak was found", "--index-case")]
    public void Bad_input_names_cause_and_remedy_and_keeps_earlier_results(string options, string cause, string remedy)
    {
        using var sandbox = new Sandbox();
        string contacts = sandbox.Write("contacts.csv", Histories.AsCsv(Histories.RandomContacts(1, 30, 60, 4)));
        ToolRun good = sandbox.Run("assess", contacts, "--index-case", "n1");
        string before = good.Text("risk.csv") + good.Text("summary.json");

        sandbox.Run(["assess", contacts, .. options.Split(' ')]).Refused(cause, remedy);

        Assert.Equal(before, good.Text("risk.csv") + good.Text("summary.json"));
    }

    [Fact]
    public void A_missing_file_is_named()
    {
        using var sandbox = new Sandbox();

        sandbox
            .Run("assess", sandbox.PathOf("absent.csv"), "--index-case", "A")
            .Refused("absent.csv", "does not exist");
    }
}
