namespace Forewarn;

/// <summary>Samples that are spread evenly over what they are drawn from.</summary>
internal static class EvenSample
{
    /// <summary>
    /// At most <paramref name="size"/> ascending positions below <paramref name="count"/>: one at random from each of
    /// as many equal stretches.
    /// </summary>
    public static int[] Positions(int count, int size, SeededRandom random)
    {
        var positions = new int[Math.Min(count, size)];
        for (int i = 0; i < positions.Length; i++)
        {
            int start = (int)((long)i * count / positions.Length);
            int end = (int)((i + 1L) * count / positions.Length);
            positions[i] = start + random.Next(end - start);
        }

        return positions;
    }
}
