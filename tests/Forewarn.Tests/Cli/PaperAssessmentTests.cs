namespace Forewarn.Tests;

public sealed class PaperAssessmentTests
{
    [Fact]
    public void The_sexual_contact_network_gives_the_published_cut_fits_and_risks()
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run(["assess", .. PublicData.SexualContacts, "--method", "loyalty", "--index-case", "2"]);

        Assert.Contains("13,855 nodes and 34,509", run.Output, StringComparison.Ordinal);
        Assert.Equal(
            [4637, 5077, 5928, 6157, 5897, 6813],
            run.Summary["snapshots"]!.AsArray().Select(snapshot => (int)snapshot!["links"]!)
        );
        AssertLines(run, 0.948714, -0.075410, 0.265976, 0.114901);
        double loyal = (double)run.Summary["potentials"]!["loyal"]!;
        double disloyal = (double)run.Summary["potentials"]!["disloyal"]!;
        Assert.Equal(0.90, loyal, 0.02);
        Assert.Equal(0.35, disloyal, 0.02);

        var rows = run.Rows("risk.csv").ToDictionary(row => row["node"]);
        var expected = Csv.Read(PublicData.File("rocha/expected_risk_2.csv"));
        Assert.Equal(expected.Count, rows.Count);
        Assert.All(expected, want =>
        {
            var row = rows[want["node"]];
            Assert.Equal((want["status"], want["degree"], want["steps"]), (row["status"], row["degree"], row["steps"]));
            Assert.Equal(want.Number("loyalty"), row.Number("loyalty"), 1e-8);
            Assert.Equal(disloyal + ((loyal - disloyal) * want.Number("loyal_next")), row.Number("loyalty_risk"), 1e-8);
            Assert.Equal(row["loyalty_risk"], row["risk"]);
        });
    }

    [Fact]
    public void Focusing_on_buyers_gives_their_own_fits()
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run([
            "assess",
            .. PublicData.SexualContacts,
            "--method",
            "loyalty",
            "--index-case",
            "2",
            "--focus",
            "target",
        ]);

        AssertLines(run, 0.935615, -0.086108, 0.270953, 0.133797);
    }

    private static void AssertLines(ToolRun run, params double[] expected) =>
        Assert.Equal(
            expected,
            from status in (string[])["disloyal", "loyal"]
            from part in (string[])["intercept", "slope"]
            select Math.Round((double)run.Summary["transitions"]![status]![part]!, 6)
        );
}
