using CsCheck;

namespace Forewarn.Tests;

public sealed class OrderTests
{
    [Fact]
    public void The_packed_sort_of_ids_equals_a_plain_one() =>
        Seeded.Check(
            Gen.OneOf(Gen.String[Gen.Char["019"], 1, 22], Gen.String[Gen.Char["aB0é\u007f"], 1, 14]).Array[0, 60],
            ids => Assert.Equal(ids.Order(IdOrder.Instance), IdOrder.Sort(ids).Select(position => ids[position]))
        );

    [Fact]
    public void The_radix_sort_equals_a_stable_comparison_sort() =>
        Seeded.Check(
            Gen.OneOf(Gen.Double[-1e9, 1e9], Gen.Int[-2, 2].Select(value => (double)value)).Array[0, 200],
            values =>
                Assert.Equal(
                    Enumerable.Range(0, values.Length).OrderByDescending(i => values[i]),
                    RadixSort.Order([.. values.Select(RadixSort.Descending)])
                )
        );
}
