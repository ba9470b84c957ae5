namespace Forewarn;

/// <summary>Links in order of source and then of target, each with its stretch of some array of contacts.</summary>
internal sealed class Links(int count)
{
    public int Count => count;

    public int[] Sources { get; } = LargePages.Uninitialized<int>(count);

    public int[] Targets { get; } = LargePages.Uninitialized<int>(count);

    public int[] Starts { get; } = LargePages.Uninitialized<int>(count);

    public int[] Ends { get; } = LargePages.Uninitialized<int>(count);

    public void Set(int link, int source, int target, int start, int end)
    {
        Sources[link] = source;
        Targets[link] = target;
        Starts[link] = start;
        Ends[link] = end;
    }
}
