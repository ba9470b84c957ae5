namespace Forewarn.Reports;

/// <summary>What checking the top of a list is expected to find, at lengths that grow geometrically.</summary>
internal sealed class CheckingYield
{
    private const double Growth = 1.06;

    public CheckingYield(IReadOnlyList<RankedNode> ranking)
    {
        int next = 1;
        for (int length = 1; length <= ranking.Count; length++)
        {
            double risk = ranking[length - 1].Risk;
            Total += risk;
            if (length >= next || length == ranking.Count)
            {
                Risks.Add(new(length, risk));
                Expected.Add(new(length, Total));
                next = (int)Math.Ceiling(length * Growth);
            }
        }

        double sum = 0;
        while (sum < Total / 2)
        {
            sum += ranking[LengthForHalf].Risk;
            LengthForHalf++;
        }
    }

    /// <summary>The risk of the last node checked.</summary>
    public List<Mark> Risks { get; } = [];

    /// <summary>The sum of the risks so far.</summary>
    public List<Mark> Expected { get; } = [];

    public double Total { get; }

    /// <summary>The fewest nodes that hold half of <see cref="Total"/>.</summary>
    public int LengthForHalf { get; }
}
