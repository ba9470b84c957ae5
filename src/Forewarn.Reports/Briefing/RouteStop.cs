namespace Forewarn.Reports;

/// <summary>One node on a route, and the latest snapshot (from 0) with the link that leads to it; −1 for the index case.</summary>
internal sealed record RouteStop(int Node, int Snapshot);
