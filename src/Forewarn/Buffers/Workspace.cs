namespace Forewarn;

/// <summary>
/// Lends large arrays to a job that is done again and again. Fresh ones each time would make the collector stop all
/// threads. One thread borrows at a time.
/// </summary>
internal sealed class Workspace
{
    private readonly List<Array> lent = [];
    private readonly List<Array> free = [];

    public T[] Cleared<T>(int length)
        where T : unmanaged
    {
        T[] array = free.OfType<T[]>().FirstOrDefault(each => each.Length == length)
            ?? LargePages.Uninitialized<T>(length);
        free.Remove(array);
        lent.Add(array);
        Array.Clear(array);
        return array;
    }

    /// <summary>Nothing that was borrowed may be used after this. What the last job did not need is let go.</summary>
    public void TakeBack()
    {
        free.Clear();
        free.AddRange(lent);
        lent.Clear();
    }
}
