namespace Forewarn;

/// <summary>
/// Keeps many short lists in a few large arrays, which the collector does not copy as it would small ones. Several
/// threads may add at once.
/// </summary>
internal sealed class Slabs<T>
    where T : unmanaged
{
    private const int LongestSlab = 1 << 19;

    private readonly Lock gate = new();
    private T[] slab = [];
    private int used;

    public ArraySegment<T> Add(ReadOnlySpan<T> items)
    {
        ArraySegment<T> room = Reserve(items.Length);
        items.CopyTo(room);
        return room;
    }

    private ArraySegment<T> Reserve(int count)
    {
        lock (gate)
        {
            if (count > slab.Length - used)
            {
                slab = LargePages.Uninitialized<T>(Math.Max(count, Math.Min(2 * (slab.Length + count), LongestSlab)));
                used = 0;
            }

            used += count;
            return new ArraySegment<T>(slab, used - count, count);
        }
    }
}
