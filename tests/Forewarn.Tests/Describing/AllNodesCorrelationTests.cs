using System.Text.Json.Nodes;
using CsCheck;
using MathNet.Numerics.Statistics;

namespace Forewarn.Tests;

public sealed class AllNodesCorrelationTests
{
    [Fact]
    public void It_equals_the_correlation_over_a_row_for_every_node_and_pair() =>
        Seeded.Check(Gen.Int[0, 100_000], count: 20, assert: seed =>
        {
            ContactLog log = Histories.LogOf(Histories.RandomContacts(seed, 60, 25, snapshots: 4));
            History history = Histories.Cut(log);
            var degrees = new List<double>();
            var loyalties = new List<double>();
            foreach (var (earlier, later) in history.Snapshots.Zip(history.Snapshots.Skip(1)))
            {
                for (int node = 0; node < history.Nodes.Count; node++)
                {
                    int[] before = [.. earlier.SourcesOf(node)];
                    int[] after = [.. later.SourcesOf(node)];
                    degrees.Add(before.Length);
                    loyalties.Add((double)before.Intersect(after).Count() / Math.Max(1, before.Union(after).Count()));
                }
            }

            AllNodesCorrelation found = Description.Run(log, history).LoyaltyAndDegreeOfAllNodes!;

            Assert.Equal(degrees.Count, found.Rows);
            Assert.Equal(Correlation.Pearson(degrees, loyalties), found.Pearson, 1e-12);
        });

    [Fact]
    public void It_is_undefined_when_every_node_is_wholly_loyal()
    {
        ContactLog log = Histories.Log("A>B B>A C>A A>C", "A>B B>A C>A A>C");

        Assert.Null(Description.Run(log, Histories.Cut(log)).LoyaltyAndDegreeOfAllNodes);
    }

    [Fact]
    public void The_sexual_contacts_give_the_value_in_the_paper()
    {
        using var box = new Sandbox();

        JsonNode correlations = box.Run(["describe", .. PublicData.SexualContacts]).Summary["loyalty_correlations"]!;

        Assert.Equal(69_275, (long)correlations["degree_all_nodes_rows"]!);
        Assert.Equal(0.153, (double)correlations["degree_all_nodes"]!, 0.0005);
        Assert.Equal(0.007, (double)correlations["degree_all_nodes_chance"]!, 0.0005);
    }
}
