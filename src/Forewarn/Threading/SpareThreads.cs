namespace Forewarn;

/// <summary>Counts the threads that may still run, so that loops within loops keep to one limit.</summary>
internal sealed class SpareThreads(int count)
{
    private readonly object gate = new();

    /// <summary>Waits for a place, for as long as it is wanted. That is asked again whenever one is given.</summary>
    public bool Take(Func<bool> isWanted)
    {
        lock (gate)
        {
            while (isWanted())
            {
                if (count > 0)
                {
                    count--;
                    return true;
                }

                Monitor.Wait(gate);
            }

            return false;
        }
    }

    /// <summary>Has those who wait ask again whether they want a place.</summary>
    public void Recheck()
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
        }
    }

    public void Give()
    {
        lock (gate)
        {
            count++;
            Monitor.PulseAll(gate);
        }
    }
}
