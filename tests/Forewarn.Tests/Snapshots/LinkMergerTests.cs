using CsCheck;

namespace Forewarn.Tests;

public sealed class LinkMergerTests
{
    // From some 16,000 contacts on there are several bands, and the squared draw makes them uneven.
    [Fact]
    public void Merging_by_band_equals_grouping_the_contacts() =>
        Seeded.Check(
            Gen.Select(
                Gen.Int,
                Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 3000]),
                Gen.OneOf(Gen.Int[0, 50], Gen.Int[16_000, 40_000]),
                Gen.Bool
            ),
            count: 30,
            assert: given =>
            {
                var (seed, nodes, count, hasWeights) = given;
                var random = new SeededRandom(seed, "contacts");
                int Node() => (int)(nodes * Math.Pow(random.NextDouble(), 2));
                Contact[] contacts =
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ => new Contact(Node(), Node(), (byte)random.Next(32), random.NextDouble())),
                ];

                Adjacency merged = Merge(contacts, nodes, hasWeights);

                Assert.Equal(
                    from contact in contacts
                    group contact by (contact.Source, contact.Target) into link
                    orderby link.Key
                    select (
                        link.Key,
                        link.Aggregate(0u, (slices, contact) => slices | (1u << contact.Slice)),
                        hasWeights ? link.Select(contact => contact.Weight).Order().Sum() : (double?)null
                    ),
                    merged.Neighbours.Select(
                        (target, link) => ((merged.Owners[link], target), merged.Slices[link], merged.Weights?[link])
                    )
                );
            }
        );

    private static Adjacency Merge(Contact[] contacts, int nodes, bool hasWeights)
    {
        var merger = new LinkMerger(nodes, contacts.Length, hasWeights);
        Array.ForEach(contacts, contact => merger.Expect(contact.Source));
        merger.MakeRoom();
        Array.ForEach(contacts, contact => merger.Add(contact.Source, contact.Target, contact.Slice, contact.Weight));
        return merger.Merge();
    }

    private sealed record Contact(int Source, int Target, byte Slice, double Weight);
}
