namespace Forewarn;

/// <summary>Consecutive windows that did not become snapshots, for one reason.</summary>
public sealed class DroppedWindows
{
    internal DroppedWindows(Moment start, Moment end, int count, string reason)
    {
        Start = start;
        End = end;
        Count = count;
        Reason = reason;
    }

    /// <summary>The start of the first window.</summary>
    public Moment Start { get; }

    /// <summary>The exclusive end of the last window.</summary>
    public Moment End { get; }

    /// <summary>The number of windows.</summary>
    public int Count { get; }

    /// <summary>Why they were dropped, in plain words.</summary>
    public string Reason { get; }
}
