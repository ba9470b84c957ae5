namespace Forewarn;

/// <summary>
/// The nodes that share one risk, and how many of them were infected: a mean over runs when spread is stochastic.
/// </summary>
internal readonly record struct RiskGroup(double Risk, double Nodes, double Infected);
