namespace Forewarn;

/// <summary>How and when one node was infected. An ancestor is a case, an infected suspect, or on the way to one.</summary>
internal readonly record struct Infection(int Node, int Sender, int Channel, short Step, Route Route, bool IsAncestor)
{
    public static Infection By(in Transmission cause, bool isAncestor) =>
        new(cause.Receiver, cause.Sender, cause.Channel, (short)cause.Step, cause.Route, isAncestor);
}

/// <summary>One outbreak up to today that agrees with the evidence, with the scores of its parameters.</summary>
internal sealed record Draw(double[] Scores, Tally Tally, Infection[] Infections)
{
    public Infection Source => Array.Find(Infections, infection => infection.Route == Route.Source);
}
