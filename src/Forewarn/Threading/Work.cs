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

    private SpareThreads Spare { get; init; } = new((threads ?? Environment.ProcessorCount) - 1);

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

    /// <summary>The same threads, for work that runs beside that whose progress is shown.</summary>
    public Work Unreported() => new(Threads, null, cancellation) { Spare = Spare };

    /// <summary>Does some jobs side by side. Threads that fall idle join the loops of those that remain.</summary>
    public void Together(params Action[] jobs) => Unreported().For("", jobs.Length, job => jobs[job]());

    /// <summary>Works out a value while some other jobs are done.</summary>
    public T Beside<T>(Func<T> compute, params Action[] others)
    {
        T? value = default;
        Together([() => value = compute(), .. others]);
        return value!;
    }

    /// <summary>Works out two values side by side.</summary>
    public (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        TSecond? other = default;
        TFirst value = Beside(first, () => other = second());
        return (value, other!);
    }

    /// <summary>Does items 0 to <paramref name="count"/> − 1 in stretches, each given by its start and end.</summary>
    public void ForStretches(string stage, int count, int length, Action<int, int> body)
    {
        int stretches = (count + length - 1) / length;
        For(stage, stretches, stretch => body(stretch * length, Math.Min(count, (stretch + 1) * length)));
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
        int helping = 0;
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

        void Help(int worker)
        {
            if (Spare.Take(() => Volatile.Read(ref taken) < count - 1 && Volatile.Read(ref failure) is null))
            {
                Interlocked.Increment(ref helping);
                Drain(worker);
                Interlocked.Decrement(ref helping);
                Spare.Give();
            }
        }

        // Own threads, because the pool adds them too slowly when other work already blocks it.
        var others = new Thread[Math.Max(0, Math.Min(Threads, count) - 1)];
        for (int i = 0; i < others.Length; i++)
        {
            int worker = i + 1;
            others[i] = new Thread(() => Help(worker)) { IsBackground = true };
            others[i].Start();
        }

        Drain(0);
        if (Volatile.Read(ref helping) > 0)
        {
            AwaitOthers(others);
        }
        else if (others.Length > 0)
        {
            // There is nothing to wait for. Lending the place would only start more work than there are threads.
            Spare.Recheck();
        }

        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>The caller lends its place while it waits.</summary>
    private void AwaitOthers(Thread[] others)
    {
        Spare.Give();
        Array.ForEach(others, thread => thread.Join());
        Spare.Take(() => true);
    }
}
