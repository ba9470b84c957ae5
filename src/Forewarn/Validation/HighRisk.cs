using System.Globalization;

namespace Forewarn;

/// <summary>
/// Which replayed nodes count as high risk in the risk ratio ν: a share of the highest, or those above a cut.
/// </summary>
public sealed record HighRisk
{
    private readonly double value;
    private readonly bool isShare;

    private HighRisk(double value, bool isShare)
    {
        this.value = value;
        this.isShare = isShare;
    }

    /// <summary>The paper's choice: the highest 25%.</summary>
    public static HighRisk TopQuarter { get; } = new(25, isShare: true);

    /// <summary>Whether the definition needs only a ranking, and not probabilities.</summary>
    internal bool IsShare => isShare;

    /// <summary>Reads a share such as <c>25%</c>, or a risk cut such as <c>0.6</c>.</summary>
    /// <exception cref="ForewarnException">The text is neither, or is out of range.</exception>
    public static HighRisk Parse(string text)
    {
        bool isShare = text.TrimEnd().EndsWith('%');
        string number = text.TrimEnd().TrimEnd('%');
        bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!(isNumber && value > 0 && value < (isShare ? 100 : 1)))
        {
            throw new ForewarnException(
                $"{Setting.HighRisk} takes a share between 0% and 100%, such as 25%, "
                    + $"or a risk between 0 and 1, such as 0.6; not '{text}'."
            );
        }

        return new HighRisk(value, isShare);
    }

    /// <summary>The definition as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => Invariant($"{value}{(isShare ? "%" : "")}");

    /// <summary>
    /// Whether a whole group of this risk is at high risk, when it ends at this place among all the nodes.
    /// </summary>
    internal bool Includes(double risk, double place, double nodes) =>
        isShare ? place * 100 <= nodes * value : risk > value;

    /// <summary>
    /// ν = P_h / P_l, from groups of distinct risk with the highest first. The group that straddles
    /// a share is split pro rata. Null when either side is empty, or nobody at low risk is infected.
    /// </summary>
    internal double? RiskRatio(ReadOnlySpan<RiskGroup> groups)
    {
        double total = 0;
        foreach (RiskGroup group in groups)
        {
            total += group.Nodes;
        }

        double high = 0;
        double highInfected = 0;
        double low = 0;
        double lowInfected = 0;
        double room = total * value / 100;
        foreach (RiskGroup group in groups)
        {
            if (group.Nodes > 0)
            {
                double aboveCut = group.Risk > value ? group.Nodes : 0;
                double taken = isShare ? Math.Min(room, group.Nodes) : aboveCut;
                room -= taken;
                high += taken;
                low += group.Nodes - taken;
                highInfected += group.Infected * taken / group.Nodes;
                lowInfected += group.Infected * (group.Nodes - taken) / group.Nodes;
            }
        }

        return high > 0 && lowInfected > 0 ? highInfected / high / (lowInfected / low) : null;
    }
}
