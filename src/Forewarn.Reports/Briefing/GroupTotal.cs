namespace Forewarn.Reports;

/// <summary>The listed nodes that share a region or a type. The name is null for those that have none.</summary>
internal sealed class GroupTotal(string? name)
{
    public string? Name => name;

    public int Listed { get; private set; }

    /// <summary>How many are among the first nodes of the list.</summary>
    public int InTop { get; private set; }

    /// <summary>The sum of their risks.</summary>
    public double Expected { get; private set; }

    /// <summary>The totals for each value, the greatest sum of risks first.</summary>
    public static List<GroupTotal> Of(IReadOnlyList<RankedNode> ranking, string?[] values, int top)
    {
        var groups = new Dictionary<string, GroupTotal>(StringComparer.Ordinal);
        for (int i = 0; i < ranking.Count; i++)
        {
            string value = values[ranking[i].Node] ?? "";
            if (!groups.TryGetValue(value, out GroupTotal? group))
            {
                group = new(value.Length > 0 ? value : null);
                groups[value] = group;
            }

            group.Listed++;
            group.InTop += i < top ? 1 : 0;
            group.Expected += ranking[i].Risk;
        }

        return
        [
            .. groups
                .Values.OrderByDescending(group => group.Expected)
                .ThenBy(group => group.Name, StringComparer.Ordinal),
        ];
    }
}
