namespace Forewarn;

/// <summary>A time in which a holding has animals, with both its ends. A missing end is open.</summary>
/// <param name="Node">The holding.</param>
/// <param name="From">The first day with animals.</param>
/// <param name="To">The last day with animals.</param>
/// <param name="Place">Where the row stands, as messages name it.</param>
internal sealed record StockPeriod(int Node, Moment? From, Moment? To, string Place);
