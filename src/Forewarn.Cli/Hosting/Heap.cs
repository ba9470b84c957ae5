namespace Forewarn.Cli;

/// <summary>Sets up the process's memory for one short run.</summary>
internal static class Heap
{
    private const long UncollectedBytes = 200L << 20;

    public static void Prepare()
    {
        // Most of what reading allocates stays alive, so early collections only cost time.
        // They resume by themselves past this amount.
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >= 10 * UncollectedBytes)
        {
            GC.TryStartNoGCRegion(UncollectedBytes);
        }
    }
}
