namespace Forewarn;

/// <summary>The end of one time-respecting route.</summary>
/// <param name="Node">Where it ends.</param>
/// <param name="Tick">When its last contact happens, or −1 at an index case.</param>
/// <param name="Steps">Its number of contacts.</param>
/// <param name="Previous">The position of the arrival that it extends, or −1 at an index case.</param>
/// <param name="IndexCase">Where it starts.</param>
internal readonly record struct Arrival(int Node, int Tick, int Steps, int Previous, int IndexCase);
