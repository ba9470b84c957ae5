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

    /// <summary>From outside: the outbreak's source, or an unknown one.</summary>
    Introduction,
}

/// <summary>
/// An event that infects its receiver if its sender is infected by then, and its receiver is not yet.
/// </summary>
/// <param name="Sender">−1 for an introduction.</param>
/// <param name="Receiver">The node that it reaches.</param>
/// <param name="Time">A position on the clock. Only recorded contacts fall between whole steps.</param>
/// <param name="Route">How it travels.</param>
/// <param name="Channel">The number of the recorded contact, or of the known link.</param>
internal readonly record struct Transmission(int Sender, int Receiver, double Time, Route Route, int Channel = 0)
{
    public static Transmission Introduction(int node, int step) => new(-1, node, step, Route.Introduction);

    public int Step => (int)Time;
}
