namespace Forewarn;

/// <summary>The ways in which a node can be infected.</summary>
internal enum Route : byte
{
    /// <summary>A contact on record.</summary>
    Recorded,

    /// <summary>A contact that is not on record, between nodes that have had one.</summary>
    KnownLink,

    /// <summary>A contact that is not on record, with any other partner.</summary>
    NewLink,

    /// <summary>Over the fence.</summary>
    Local,

    /// <summary>From outside, after or beside the source.</summary>
    Unknown,

    /// <summary>From outside: the start of the outbreak.</summary>
    Source,
}

internal static class RouteNames
{
    private static readonly string[] Names = ["recorded", "unrecorded", "unrecorded", "local", "unknown", "unknown"];

    /// <summary>As tables tell it.</summary>
    public static string Name(this Route route) => Names[(int)route];
}

/// <summary>An event that infects its receiver, unless that is already infected, or is empty or isolated.</summary>
/// <param name="Sender">−1 when it comes from outside.</param>
/// <param name="Receiver">The node that it reaches.</param>
/// <param name="Time">A position on the clock.</param>
/// <param name="Route">How it travels.</param>
/// <param name="Channel">The number of the recorded contact or of the known link, or the band of distance.</param>
internal readonly record struct Transmission(int Sender, int Receiver, double Time, Route Route, int Channel = 0)
{
    public const int Outside = -1;

    /// <summary>Keeps a time from being rounded up into the next step.</summary>
    public const double AlmostOne = 1 - 1e-9;

    public int Step => (int)Time;

    /// <summary>The same at a random time of a step.</summary>
    public Transmission During(int step, SeededRandom random) =>
        this with
        {
            Time = step + (random.NextDouble() * AlmostOne),
        };
}
