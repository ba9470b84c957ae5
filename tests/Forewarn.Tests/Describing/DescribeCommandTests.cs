namespace Forewarn.Tests;

public sealed class DescribeCommandTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Two_weighted_snapshots_give_everything_but_transitions()
    {
        ToolRun run = Describe(
            "source,target,time,n\nA,C,1,3\nB,C,1,1\nA,C,2,1\nD,C,2,1\nC,D,2,1\n",
            "--window 1 --weight n"
        );

        Assert.Equal(
            "snapshot,node,degree,loyalty,status,social_strategy,adjacency_correlation,cosine_similarity,"
                + "unweighted_loyalty,previous_degree,kept\n"
                + "2,A,0,,disloyal,,,,,0,0\n"
                + "2,B,0,,disloyal,,,,,0,0\n"
                + "2,C,2,0.2,loyal,0.75,-0.5,0.5,0.333333333333,2,1\n"
                + "2,D,1,0,disloyal,1,,,0,0,0\n",
            run.Text("loyalty.csv")
        );
        Assert.EndsWith("\n1,2,1,0.5,0.333333333333,0.25\n", run.Text("overlap.csv"), StringComparison.Ordinal);
        Assert.EndsWith(
            "\n1,1,2,3,2,2,,,,,,\n2,2,3,3,3,3,0.1,2,2,1,0,1\n",
            run.Text("snapshots.csv"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            ["0 1 1", "0.2 1 0", "0.3 0 1"],
            run.Rows("loyalty_distribution.csv")
                .Select(row => $"{row["from"]} {row["nodes"]} {row["unweighted_nodes"]}")
                .Where(bin => bin[^4..] != " 0 0")
        );
        Assert.Equal(
            (2, 4),
            ((int)run.Summary["loyalty"]!["undefined"]!, (int)run.Summary["loyalty"]!["allowed_values"]!)
        );
        Assert.Equal(1, (double)run.Summary["loyalty_correlations"]!["unweighted_loyalty"]!, 9);
        Assert.Empty(run.Rows("transitions.csv"));
        Assert.Contains("transitions need three", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void One_snapshot_gives_degrees_and_months_and_says_what_is_missing()
    {
        ToolRun run = Describe(
            "source,target,date\nA,B,2020-01-20\nA,B,2020-03-01\nB,A,2020-03-31\nA,C,2020-03-02\nA,C,2020-04-19\n",
            "--window 3mo --undirected"
        );

        Assert.Equal(
            "year,month,links,contacts,covered\n2020,1,1,1,part\n2020,2,0,0,whole\n2020,3,2,3,whole\n2020,4,1,1,part\n",
            run.Text("months.csv")
        );
        Assert.Equal(
            "snapshot,direction,degree,nodes,share\n1,both,1,2,0.666666666667\n1,both,2,1,0.333333333333\n",
            run.Text("degrees.csv")
        );
        Assert.Empty(run.Rows("loyalty.csv"));
        Assert.All(
            [run.Summary["links_kept"], run.Summary["transitions"], run.Summary["loyalty_correlations"]!["degree"]],
            Assert.Null
        );
        Assert.Contains("There is one snapshot", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Transitions_have_frequencies_and_binomial_errors()
    {
        // All four buyers are loyal at first, and one of them then changes supplier.
        string contacts = string.Concat(
            Enumerable
                .Range(1, 3)
                .SelectMany(time =>
                    "WXYZ".Select(buyer => $"{(time == 3 && buyer == 'Z' ? 'B' : 'A')},{buyer},{time}\n")
                )
        );

        ToolRun run = Describe("source,target,time\n" + contacts, "--window 1");

        Assert.Equal(
            "status,degree,nodes,kept,frequency,error,fitted\nloyal,1,4,3,0.75,0.216506350946,0.75\n",
            run.Text("transitions.csv")
        );
    }

    [Theory]
    [InlineData("all", 0.948714, -0.075410, 0.265976, 0.114901)]
    [InlineData("target", 0.935615, -0.086108, 0.270953, 0.133797)]
    public void The_sexual_contact_network_has_its_known_links_and_transitions(
        string focus,
        double disloyal,
        double disloyalSlope,
        double loyal,
        double loyalSlope
    )
    {
        ToolRun run = sandbox.Run(["describe", .. PublicData.SexualContacts, "--focus", focus]);

        Assert.Equal(
            [4637, 5077, 5928, 6157, 5897, 6813],
            run.Rows("snapshots.csv").Select(row => row.Number("links"))
        );
        Assert.Equal(
            [disloyal, disloyalSlope, loyal, loyalSlope],
            from status in new[] { "disloyal", "loyal" }
            from term in new[] { "intercept", "slope" }
            select Math.Round((double)run.Summary["transitions"]![status]![term]!, 6)
        );
    }

    private ToolRun Describe(string contacts, string options) =>
        sandbox.Run(["describe", sandbox.Write("contacts.csv", contacts), .. options.Split(' ')]);
}
