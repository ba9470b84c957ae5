using System.Collections.Concurrent;

namespace Forewarn;

/// <summary>Buffers that worker threads create, and that are freed together when the work ends.</summary>
internal sealed class Disposables : IDisposable
{
    private readonly ConcurrentStack<IDisposable> items = new();

    public T Add<T>(T item)
        where T : IDisposable
    {
        items.Push(item);
        return item;
    }

    public void Dispose()
    {
        while (items.TryPop(out IDisposable? item))
        {
            item.Dispose();
        }
    }
}
