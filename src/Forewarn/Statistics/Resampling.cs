namespace Forewarn;

/// <summary>Turns weighted samples into plain ones.</summary>
internal static class Resampling
{
    /// <summary>
    /// Shares so many draws among some weights, each getting its due to within one (systematic resampling). It lists
    /// those that get any.
    /// </summary>
    public static List<(int Index, int Count)> Counts(double[] weights, int draws, SeededRandom random)
    {
        double total = weights.Sum();
        double offset = random.NextDouble();
        List<(int, int)> counts = [];
        double sum = 0;
        int given = 0;
        for (int index = 0; index < weights.Length && total > 0; index++)
        {
            sum += weights[index];
            int due = Math.Min(draws, (int)((sum / total * draws) + offset));
            if (due > given)
            {
                counts.Add((index, due - given));
                given = due;
            }
        }
        return counts;
    }

    /// <summary>
    /// Cuts weights down to a limit, or to their mean if that is higher, and scales the others up to keep the sum. The
    /// weights must be above 0, and in falling order.
    /// </summary>
    public static double[] Levelled(double[] weights, double limit)
    {
        var fromHereOn = new double[weights.Length + 1];
        for (int i = weights.Length - 1; i >= 0; i--)
        {
            fromHereOn[i] = weights[i] + fromHereOn[i + 1];
        }
        double left = fromHereOn[0];
        limit = Math.Max(limit, left / weights.Length);
        var levelled = new double[weights.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            levelled[i] = Math.Min(limit, left * weights[i] / fromHereOn[i]);
            left -= levelled[i];
        }
        return levelled;
    }
}
