namespace Forewarn.Reports;

/// <summary>A node on a route, and the latest snapshot (from 0) with the link to it; −1 for the index case.</summary>
internal sealed record RouteStop(int Node, int Snapshot);
