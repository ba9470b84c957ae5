namespace Forewarn;

/// <summary>A wait as the cases so far have shown it: by step, the chance that it is over by then. The last is 1.</summary>
internal sealed class Delay(double[] overBy)
{
    public int Median => Draw(0.5);

    public static Delay Of(int steps) =>
        new([.. Enumerable.Range(0, steps + 1).Select(step => step < steps ? 0.0 : 1)]);

    /// <summary>
    /// Kaplan and Meier's estimate, so that waits which have not ended count too. None is longer than the longest that
    /// has ended. Null when none has.
    /// </summary>
    public static Delay? Learned(IEnumerable<(int Steps, bool HasEnded)> waits)
    {
        (int Steps, bool HasEnded)[] all = [.. waits.Select(wait => (Math.Max(0, wait.Steps), wait.HasEnded))];
        if (all.Where(wait => wait.HasEnded).Max(wait => (int?)wait.Steps) is not int longest)
        {
            return null;
        }

        var overBy = new double[longest + 1];
        double waiting = 1;
        for (int step = 0; step < longest; step++)
        {
            waiting *= 1 - ((double)all.Count(wait => wait == (step, true)) / all.Count(wait => wait.Steps >= step));
            overBy[step] = 1 - waiting;
        }

        overBy[longest] = 1;
        return new Delay(overBy);
    }

    /// <summary>The wait for this luck between 0 and 1, given that it is at least so long.</summary>
    public int Draw(double luck, int atLeast = 0)
    {
        if (atLeast >= overBy.Length)
        {
            return atLeast;
        }

        double passed = atLeast > 0 ? overBy[atLeast - 1] : 0;
        return Math.Min(overBy.Length - 1, Rising.CountAtMost<double>(overBy, passed + (luck * (1 - passed))));
    }
}
