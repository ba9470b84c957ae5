namespace Forewarn;

/// <summary>How and when one node was infected.</summary>
/// <param name="Node">The node.</param>
/// <param name="Sender">−1 for outside.</param>
/// <param name="Channel">As in the transmission.</param>
/// <param name="Step">The step.</param>
/// <param name="Route">The route.</param>
/// <param name="IsAncestor">Whether it is a case or an infected suspect, or lies on the way to one.</param>
internal readonly record struct Infection(int Node, int Sender, int Channel, short Step, Route Route, bool IsAncestor)
{
    public static Infection By(in Transmission cause, bool isAncestor) =>
        new(cause.Receiver, cause.Sender, cause.Channel, (short)cause.Step, cause.Route, isAncestor);
}

/// <summary>One outbreak up to today that agrees with the evidence.</summary>
/// <param name="Scores">Its parameters.</param>
/// <param name="Tally">What the rates that are summed out depend on.</param>
/// <param name="Infections">In no order.</param>
internal sealed record Draw(double[] Scores, Tally Tally, Infection[] Infections)
{
    public Infection Source => Array.Find(Infections, infection => infection.Route == Route.Source);
}
