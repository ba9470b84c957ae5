namespace Forewarn.Reports;

/// <summary>What tests say of a node. The map's script knows these by number.</summary>
internal enum NodeStatus
{
    None = 0,
    Positive = 1,
    Negative = 2,
}
