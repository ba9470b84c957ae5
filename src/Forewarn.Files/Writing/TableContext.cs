namespace Forewarn.Files;

/// <summary>What writing a table needs from its run.</summary>
internal sealed record TableContext
{
    /// <summary>The kind of the input's times, which a column without a value takes.</summary>
    public Func<TimeKind> InputTimes { get; init; } = () => TimeKind.Days;

    /// <summary>Told, in plain words, of anything that the format could not hold.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>The threads that may share a long table.</summary>
    public Work? Work { get; init; }
}
