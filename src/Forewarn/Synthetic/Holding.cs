namespace Forewarn;

/// <summary>A holding of the example registry, with the habits that shape its trade.</summary>
/// <param name="Type">Farm, dealer or market.</param>
/// <param name="District">The cluster of holdings in which it lies.</param>
/// <param name="Longitude">In degrees.</param>
/// <param name="Latitude">In degrees.</param>
/// <param name="Demand">The mean number of new suppliers a year.</param>
/// <param name="Supply">Its weight when a buyer picks a supplier.</param>
/// <param name="Fidelity">The chance that it keeps a supplier for another year.</param>
internal readonly record struct Holding(
    HoldingType Type,
    int District,
    double Longitude,
    double Latitude,
    double Demand,
    double Supply,
    double Fidelity
);

/// <summary>In the order of their ids.</summary>
internal enum HoldingType
{
    Dealer,
    Farm,
    Market,
}
