namespace Forewarn.Serving;

/// <summary>How a runner's latest job stands.</summary>
internal sealed record JobStatus
{
    public bool IsBusy { get; init; }

    public bool WasCancelled { get; init; }

    public WorkProgress? Progress { get; init; }

    /// <summary>Why it failed, if it did.</summary>
    public Exception? Error { get; init; }
}

/// <summary>Does one kind of long work in the background. A new job cancels the last, and waits for it.</summary>
/// <param name="gate">The lock under which the session's state is read and changed. Callers hold it.</param>
internal sealed class JobRunner(Lock gate)
{
    private Job? current;

    public JobStatus Status => current?.Status ?? new JobStatus();

    /// <summary>Completes when every job started so far has ended.</summary>
    public Task Ended { get; private set; } = Task.CompletedTask;

    /// <param name="work">Runs outside the lock.</param>
    /// <param name="keep">Takes the result under the lock, unless the job was cancelled or replaced.</param>
    public void Start<T>(Func<IProgress<WorkProgress>, CancellationToken, T> work, Action<T> keep)
    {
        Cancel();
        var job = new Job();
        current = job;
        Ended = Ended.ContinueWith(
            _ => Run(job, work, keep),
            CancellationToken.None,
            TaskContinuationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public void Cancel()
    {
        if (current is { Outcome: null })
        {
            current.Outcome = new JobStatus { WasCancelled = true };
            current.Cancellation.Cancel();
        }
    }

    /// <summary>Cancels the job, and forgets how it ended.</summary>
    public void Clear()
    {
        Cancel();
        current = null;
    }

    private void Run<T>(Job job, Func<IProgress<WorkProgress>, CancellationToken, T> work, Action<T> keep)
    {
        try
        {
            job.Cancellation.Token.ThrowIfCancellationRequested();
            T result = work(job, job.Cancellation.Token);
            lock (gate)
            {
                if (job.Outcome is null)
                {
                    keep(result);
                    job.Outcome = new JobStatus();
                }
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                job.Outcome ??= new JobStatus { Error = error };
            }
        }
    }

    private sealed class Job : IProgress<WorkProgress>
    {
        private volatile JobStatus running = new() { IsBusy = true };

        public CancellationTokenSource Cancellation { get; } = new();

        public JobStatus? Outcome { get; set; }

        public JobStatus Status => Outcome ?? running;

        public void Report(WorkProgress value) => running = new JobStatus { IsBusy = true, Progress = value };
    }
}
