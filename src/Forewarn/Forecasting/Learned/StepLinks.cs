namespace Forewarn;

/// <summary>
/// The nodes that one step of a <see cref="Propagation"/> works out, and the links that it follows into each. They lie
/// in the order in which they are read, so that rows can be asked for ahead however few nodes there are.
/// </summary>
/// <param name="Nodes">In ascending order. Only the first <paramref name="Count"/> count.</param>
/// <param name="Count">The number of nodes.</param>
/// <param name="Starts">Where the links of each of those begin, and where those of the last end.</param>
/// <param name="Sources">They end with the same slack as <see cref="LinkMemory.Sources"/>.</param>
/// <param name="Hazards">One for each link.</param>
internal sealed record StepLinks(int[] Nodes, int Count, int[] Starts, int[] Sources, float[] Hazards);
