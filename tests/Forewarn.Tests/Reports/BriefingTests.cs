using CsCheck;
using Forewarn.Reports;

namespace Forewarn.Tests;

public sealed class BriefingTests
{
    [Fact]
    public void A_route_prefers_the_latest_snapshot_then_the_link_seen_most_often()
    {
        History history = Histories.Of("A>E C>D E>F", "C>D", "A>B A>C B>D C>D D>E G>A");
        string? Route(string target) =>
            LikelyRoutes.Find(history, [history.Nodes.IndexOf("A")], [history.Nodes.IndexOf(target)], 6)[0]
                is RouteStop[] stops
                ? string.Join(" ", stops.Select(stop => $"{history.Nodes[stop.Node]}{stop.Snapshot + 1}"))
                : null;

        Assert.Equal("A0 C3 D3 E3", Route("E"));
        Assert.Equal("A0 E1 F1", Route("F"));
        Assert.Null(Route("G"));
    }

    [Fact]
    public void Routes_follow_real_links_and_are_as_short_as_an_outbreak_on_the_same_links() =>
        Seeded.Check(Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 5], Gen.Bool), drawn =>
        {
            var (seed, steps, undirected) = drawn;
            var contacts = Histories.RandomContacts(seed, nodes: 40, links: 35, snapshots: 3);
            History history = Histories.From(contacts, undirected);
            History merged = Histories.From(contacts.Select(contact => contact with { Time = 1 }), undirected);
            int[] targets = [.. Enumerable.Range(1, history.Nodes.Count - 1)];
            IOutbreakSearch Outbreak(History on) => new Spreader(on.Latest, new() { Steps = steps }).Run([0]);
            IOutbreakSearch replay = Outbreak(history);
            IOutbreakSearch ever = Outbreak(merged);

            foreach (var (target, route) in targets.Zip(LikelyRoutes.Find(history, [0], targets, steps)))
            {
                Assert.Equal(
                    Math.Max(0, replay.Step(target) > 0 ? replay.Step(target) : ever.Step(target)),
                    (route?.Length ?? 1) - 1
                );
                Assert.True(route is null || (route[0].Node, route[^1].Node) == (0, target));
                Assert.All((route ?? []).Zip((route ?? []).Skip(1)), link =>
                    Assert.Contains(
                        link.Second.Node,
                        history.Snapshots[link.Second.Snapshot].TargetsOf(link.First.Node).ToArray()
                    )
                );
            }
        });

    [Fact]
    public void A_time_line_keeps_branches_together_and_counts_the_chain_by_time()
    {
        ContactLog log = Histories.Log("A>B", "A>C", "B>D C>E", "D>F");
        TracedNode[] chain = [.. ContactTrace.Run(log, ["A"]).Chains];
        var joined = new JoinedChains(ContactTrace.Run(log, ["A", "B"]), LinkDirection.Out);

        Assert.Equal(["B", "D", "C", "E"], ChainOutline.Nearest(chain, 4).Select(node => node.Id));
        Assert.Equal(
            [new(1, 0), new(1, 1), new(2, 1), new(2, 2), new(3, 2), new(3, 4), new(4, 4), new Mark(4, 5)],
            ChainOutline.Growth(chain)
        );
        Assert.Equal((7, 5, 3), (joined.Nodes.Count, joined.Distinct, joined.Direct));
    }

    [Fact]
    public void A_density_counts_values_beyond_its_bins_in_the_total() =>
        Assert.Equal([new Mark(0.5, 0.25), new Mark(1.5, 0.5)], new Bins(0, 2, 2).Density([0, 1, 2, 7]));

    [Fact]
    public void Pooled_transitions_keep_low_degrees_apart_and_have_binomial_errors()
    {
        var tally = new TransitionTally();
        foreach (var (degree, kept) in new[] { (1, true), (1, false), (1, false), (1, false), (18, true), (22, true) })
        {
            tally.Add(degree, kept);
        }

        Mark[] marks = [.. DegreeBins.Kept(tally)];
        Assert.Equal(2, marks.Length);
        Assert.Equal(new Mark(1, 0.25, 0.25 - Math.Sqrt(0.1875 / 4), 0.25 + Math.Sqrt(0.1875 / 4)), marks[0]);
        Assert.Equal(Math.Sqrt(18 * 22), marks[1].X, 1e-9);
    }

    [Fact]
    public void A_map_at_sixty_degrees_north_is_twice_as_wide_in_degrees()
    {
        MapFrame frame = MapFrame.Around([(10, 59), null, (11, 61)], degrees: true, aspect: 1)!;

        Assert.Equal(2, (frame.East - frame.West) / (frame.North - frame.South), 1e-9);
        Assert.Equal(2, frame.Backdrop.Count);
        Assert.Null(MapFrame.Around([null], degrees: true, aspect: 1));
    }

    [Fact]
    public void Neighbours_on_both_sides_of_180_degrees_lie_together_on_the_map()
    {
        MapFrame frame = MapFrame.Around([(179.9, -16.8), (-179.9, -16.8)], degrees: true, aspect: 1)!;
        Assert.InRange(frame.East - frame.West, 0.2, 0.3);
        Assert.InRange(frame.MarkAt((-179.9, -16.8)).X, frame.West, frame.East);
    }

    [Fact]
    public void A_period_of_whole_days_is_named_by_its_last_day_and_rounding_makes_no_certainty()
    {
        Assert.Equal(
            "1 Jan 2024 to 29 Feb 2024",
            Wording.Period(Moment.FromDate(new(2024, 1, 1)), Moment.FromDate(new(2024, 3, 1)))
        );
        Assert.Equal("time 5 up to 6", Wording.Period(Moment.FromNumber(5), Moment.FromNumber(6)));
        Assert.Equal(["<1%", "50%", ">99%"], new[] { 0.001, 0.5, 0.999 }.Select(Wording.Chance));
    }
}
