using CsCheck;

namespace Forewarn.Tests;

public sealed class LargePagesTests
{
    [Fact]
    public void Advice_covers_the_whole_pages_of_a_buffer_and_nothing_outside_it() =>
        Seeded.Check(Gen.Select(Gen.UInt[1, 1 << 30], Gen.UInt[0, 5 * LargePages.Size]), buffer =>
        {
            var (start, length) = buffer;
            IEnumerable<uint> pageStarts = Enumerable.Range(0, 600).Select(page => (uint)(page * LargePages.Size));
            uint[] inside = [.. pageStarts.Where(page => page >= start && page + LargePages.Size <= start + length)];

            var (first, bytes) = LargePages.WholePagesIn(start, length);

            Assert.Equal((nuint)(inside.Length * LargePages.Size), bytes);
            Assert.True(inside.Length == 0 || first == inside[0]);
        });
}
