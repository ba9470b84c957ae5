namespace Forewarn.Files;

internal static class Lookup
{
    /// <summary>The values at these positions, with <paramref name="absent"/> for a negative one.</summary>
    public static T[] Through<T>(int[] positions, T[] values, T absent)
    {
        var found = new T[positions.Length];
        for (int i = 0; i < found.Length; i++)
        {
            found[i] = positions[i] < 0 ? absent : values[positions[i]];
        }

        return found;
    }
}
