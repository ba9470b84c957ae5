namespace Forewarn;

/// <summary>
/// The cases that the sampled outbreak does not infect in time. Such an outbreak is impossible, and is never counted.
/// But with a few cases, letting the chain pass through them at a cost is what takes it from one explanation to
/// another.
/// </summary>
internal sealed class UnexplainedCases
{
    private const int MostCasesLetGo = 8;

    private const double Prohibitive = 1e6;
    private const double FirstCost = 8;

    /// <summary>About the share of its sweeps that a chain spends on impossible outbreaks.</summary>
    private const double WantedShare = 0.3;

    private readonly bool[] isUnexplained;
    private readonly double[] costs;

    public UnexplainedCases(int cases)
    {
        isUnexplained = new bool[cases];
        Array.Fill(isUnexplained, true);
        Count = cases;
        AreAllowed = cases is > 1 and <= MostCasesLetGo;
        costs = new double[cases];
        Array.Fill(costs, AreAllowed ? FirstCost : Prohibitive);
    }

    public bool AreAllowed { get; }

    public int Count { get; private set; }

    /// <summary>An outbreak that explains no case could wander anywhere, so it is not allowed.</summary>
    public double Cost
    {
        get
        {
            if (Count == 0)
            {
                return 0;
            }

            if (!AreAllowed || Count == costs.Length)
            {
                return Prohibitive * Count;
            }

            double total = 0;
            for (int number = 0; number < costs.Length; number++)
            {
                total += isUnexplained[number] ? costs[number] : 0;
            }

            return total;
        }
    }

    public bool Contains(int caseNumber) => isUnexplained[caseNumber];

    public double CostOf(int caseNumber) => costs[caseNumber];

    public void Set(int caseNumber, bool unexplained)
    {
        if (isUnexplained[caseNumber] != unexplained)
        {
            isUnexplained[caseNumber] = unexplained;
            Count += unexplained ? 1 : -1;
        }
    }

    /// <summary>
    /// Nudges each cost toward the wanted share. The costs do not bear on the outbreaks that are counted.
    /// </summary>
    public void Tune(double stepSize)
    {
        for (int number = 0; AreAllowed && number < costs.Length; number++)
        {
            costs[number] += stepSize * ((isUnexplained[number] ? 1 : 0) - (WantedShare / costs.Length));
        }
    }
}
