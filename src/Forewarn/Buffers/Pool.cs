using System.Collections.Concurrent;

namespace Forewarn;

/// <summary>Lends costly buffers to whichever thread needs one.</summary>
internal sealed class Pool<T>(Func<T> create)
    where T : class
{
    private readonly ConcurrentStack<T> idle = new();

    public T Take() => idle.TryPop(out T? item) ? item : create();

    public void Return(T item) => idle.Push(item);
}
