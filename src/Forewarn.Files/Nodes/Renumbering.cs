namespace Forewarn.Files;

/// <summary>Moves contacts and attributes from one set of nodes to another.</summary>
internal static class Renumbering
{
    /// <summary>The same contacts among more nodes.</summary>
    public static ContactLog Onto(ContactLog log, NodeIds more)
    {
        if (more.Count == log.Nodes.Count)
        {
            return log;
        }

        int[] renumbered = Positions(log.Nodes, more);
        int[] sources = log.Sources.ToArray();
        int[] targets = log.Targets.ToArray();
        for (int i = 0; i < log.Count; i++)
        {
            sources[i] = renumbered[sources[i]];
            targets[i] = renumbered[targets[i]];
        }

        double[]? weights = log.HasWeights ? log.Weights.ToArray() : null;
        return new ContactLog(more, log.Count, sources, targets, log.Times.ToArray(), weights, log.HasDates);
    }

    /// <summary>The same attributes among more nodes. Those of the others are blank.</summary>
    public static NodeAttributes Onto(NodeAttributes attributes, NodeIds some, NodeIds more)
    {
        int[] positions = [.. Enumerable.Repeat(-1, more.Count)];
        foreach (var (node, position) in Positions(some, more).Index())
        {
            positions[position] = node;
        }

        return Picked(attributes, positions);
    }

    /// <summary>The attributes of some of the nodes.</summary>
    public static NodeAttributes Subset(NodeAttributes attributes, NodeIds all, NodeIds kept) =>
        Picked(attributes, Positions(kept, all));

    private static NodeAttributes Picked(NodeAttributes attributes, int[] positions)
    {
        T?[] Pick<T>(T?[] values) => Array.ConvertAll(positions, position => position < 0 ? default : values[position]);

        // The type, the region and the numbers are known by being the very arrays of their columns.
        Dictionary<string?[], string?[]> picked = attributes.Columns.ToDictionary(
            column => column.Values,
            column => Pick(column.Values)
        );
        return new NodeAttributes
        {
            Columns = [.. attributes.Columns.Select(column => (column.Name, picked[column.Values]))],
            Types = attributes.Types is null ? null : picked[attributes.Types],
            Regions = attributes.Regions is null ? null : picked[attributes.Regions],
            Places = attributes.Places is null ? null : Pick(attributes.Places),
            Numeric = [.. attributes.Numeric.Select(values => picked[values])],
            PlacesAreDegrees = attributes.PlacesAreDegrees,
            Grid = attributes.Grid,
        };
    }

    // Both are in the order of ids, so one pass finds them all.
    private static int[] Positions(NodeIds some, NodeIds all)
    {
        var positions = new int[some.Count];
        int position = 0;
        for (int node = 0; node < some.Count; node++)
        {
            while (all[position] != some[node])
            {
                position++;
            }

            positions[node] = position;
        }

        return positions;
    }
}
