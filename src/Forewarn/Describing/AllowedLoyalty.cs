namespace Forewarn;

/// <summary>
/// Counts the values that θ = α / (A − α) can take, where A is the sum of a node's two degrees and α ≤ A / 2.
/// </summary>
internal static class AllowedLoyalty
{
    /// <summary>Zero, one, and the fractions in lowest terms for each A from 3 on: half of Euler's totient.</summary>
    public static long Count(int largestDegreeSum)
    {
        int[] totient = [.. Enumerable.Range(0, largestDegreeSum + 1)];
        long values = 1;
        for (int sum = 2; sum < totient.Length; sum++)
        {
            bool isPrime = totient[sum] == sum;
            if (isPrime)
            {
                for (int multiple = sum; multiple < totient.Length; multiple += sum)
                {
                    totient[multiple] -= totient[multiple] / sum;
                }
            }

            values += (totient[sum] + 1) / 2;
        }

        return values;
    }
}
