namespace Forewarn.Reports;

/// <summary>What the user's attributes add to cards and tables.</summary>
internal static class AttributeViews
{
    private const int MostColumns = 8;

    /// <summary>"farm, North", or as much of that as is known.</summary>
    public static string Describe(this NodeAttributes attributes, int node) =>
        string.Join(
            ", ",
            new[] { attributes.Types?[node], attributes.Regions?[node] }.Where(value => !string.IsNullOrEmpty(value))
        );

    /// <summary>Appends the first attribute columns, and the type and region wherever they stand.</summary>
    public static Listing WithAttributes(this Listing listing, NodeAttributes attributes, Func<int, int> nodeOfRow)
    {
        int shown = 0;
        foreach (var (name, values) in attributes.Columns)
        {
            if (shown < MostColumns || values == attributes.Types || values == attributes.Regions)
            {
                listing.Text(Wording.Capital(name), row => values[nodeOfRow(row)]);
                shown++;
            }
        }

        return listing with
        {
            ColumnsLeftOut = attributes.Columns.Count - shown,
        };
    }
}
