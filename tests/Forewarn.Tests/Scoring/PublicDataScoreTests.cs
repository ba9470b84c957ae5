using System.Text.Json.Nodes;

namespace Forewarn.Tests;

public sealed class PublicDataScoreTests
{
    [Fact]
    public void The_learned_method_beats_the_papers_on_the_papers_own_network()
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run(["validate", .. PublicData.SexualContacts, "--methods", "learned,loyalty"]);
        JsonNode learned = run.Summary["methods"]![0]!;
        JsonNode paper = run.Summary["methods"]![1]!;

        Assert.True((double)learned["nu"]! >= 2.3);
        Assert.True((double)learned["average_precision"]! >= 1.35 * (double)paper["average_precision"]!);
        Assert.True((double)learned["auc"]! >= 0.84);
        Assert.True((double)learned["brier"]! < (double)paper["brier"]!);
        Assert.All(run.Rows("scores.csv").Where(row => row["method"] == "learned"), row =>
            Assert.True(row.Number("brier") < row.Number("constant_brier") && row.Number("calibration_error") < 0.03)
        );
    }

    [Theory]
    [InlineData(
        "ht09/ht09_contact_list.dat",
        "--undirected --time 1 --source 2 --target 3 --start 0 --window 3600 --min-links 20"
    )]
    [InlineData(
        "workplace/workplace_InVS_tij.dat.zip",
        "--undirected --time 1 --source 2 --target 3 --start 0 --window 86400 --min-links 20 --steps 2"
    )]
    [InlineData("collegemsg/CollegeMsg.txt", "--window 1209600")]
    public void Elsewhere_it_keeps_up_with_the_best_other_method(string file, string options)
    {
        using var sandbox = new Sandbox();
        double[] precisions =
        [
            .. sandbox.Run(["validate", PublicData.File(file), .. options.Split(' ')]).Summary["methods"]!
                .AsArray()
                .Select(method => (double)method!["average_precision"]!),
        ];

        Assert.True(precisions[0] >= 0.98 * precisions.Skip(1).Max());
    }
}
