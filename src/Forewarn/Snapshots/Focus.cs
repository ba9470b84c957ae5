namespace Forewarn;

/// <summary>The nodes that are ranked, counted and fitted. An outbreak still passes through everyone.</summary>
public sealed class Focus
{
    private readonly byte roles;
    private readonly string[]? ids;

    private Focus(byte roles, string[]? ids = null)
    {
        this.roles = roles;
        this.ids = ids;
    }

    /// <summary>Every known node.</summary>
    public static Focus All { get; } = new(Snapshot.SourceRole | Snapshot.TargetRole);

    /// <summary>The nodes that the records name as a source, such as sellers.</summary>
    public static Focus Sources { get; } = new(Snapshot.SourceRole);

    /// <summary>The nodes that the records name as a target, such as buyers.</summary>
    public static Focus Targets { get; } = new(Snapshot.TargetRole);

    /// <summary>The known nodes among these ids.</summary>
    public static Focus On(IEnumerable<string> ids) => new(All.roles, [.. ids]);

    /// <summary>Per node, whether it is known in this history and in focus.</summary>
    internal bool[] Select(History history)
    {
        var selected = new bool[history.Nodes.Count];
        if (ids is null)
        {
            byte[] seen = history.Roles;
            for (int node = 0; node < selected.Length; node++)
            {
                selected[node] = (seen[node] & roles) != 0;
            }
        }
        else
        {
            foreach (int node in ids.Select(history.Nodes.IndexOf).Where(node => node >= 0))
            {
                selected[node] = history.IsKnown(node);
            }
        }

        return selected;
    }
}
