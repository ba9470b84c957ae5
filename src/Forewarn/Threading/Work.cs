using System.Runtime.ExceptionServices;

namespace Forewarn;

/// <summary>The threads, progress and cancellation that a long operation runs under.</summary>
internal sealed class Work(
    int? threads = null,
    IProgress<WorkProgress>? progress = null,
    CancellationToken cancellation = default
)
{
    private const int MostThreads = 1024;

    public int Threads { get; } = CheckThreads(threads) ?? Environment.ProcessorCount;

    public IProgress<WorkProgress>? Progress => progress;

    public CancellationToken Cancellation => cancellation;

    public static int? CheckThreads(int? threads)
    {
        if (threads is < 1 or > MostThreads)
        {
            throw new ForewarnException(
                Invariant($"{Setting.Threads} must be from 1 to {MostThreads}, not {threads}.")
            );
        }

        return threads;
    }

    public void For(string stage, int count, Action<int> body) => For(stage, count, _ => body);

    /// <summary>
    /// Does items 0 to <paramref name="count"/> − 1 in any order. Each thread calls
    /// <paramref name="startWorker"/> once, with its number, so that it can keep its own buffers.
    /// </summary>
    public void For(string stage, int count, Func<int, Action<int>> startWorker)
    {
        int taken = -1;
        int finished = 0;
        Exception? failure = null;

        void Drain(int worker)
        {
            try
            {
                Action<int>? body = null;
                while (Volatile.Read(ref failure) is null)
                {
                    int item = Interlocked.Increment(ref taken);
                    if (item >= count)
                    {
                        return;
                    }

                    cancellation.ThrowIfCancellationRequested();
                    body ??= startWorker(worker);
                    body(item);
                    if (progress is not null)
                    {
                        int done = Interlocked.Increment(ref finished);
                        progress.Report(new WorkProgress(stage, (double)done / count));
                    }
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }

        // Own threads, because the pool adds them too slowly when other work already blocks it.
        var others = new Thread[Math.Max(0, Math.Min(Threads, count) - 1)];
        for (int i = 0; i < others.Length; i++)
        {
            int worker = i + 1;
            others[i] = new Thread(() => Drain(worker)) { IsBackground = true };
            others[i].Start();
        }

        Drain(0);
        Array.ForEach(others, thread => thread.Join());
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }
}
