using Forewarn.Files;

namespace Forewarn.Workflows;

/// <summary>Joins the user's attributes to result tables.</summary>
internal static class AttributeJoin
{
    /// <summary>Appends the attribute columns to a table whose rows are nodes.</summary>
    public static Table WithAttributes(this Table table, NodeAttributes attributes, Func<int, int> nodeOfRow)
    {
        foreach (var (name, values) in attributes.Columns)
        {
            if (attributes.Numeric.Contains(values))
            {
                table.Number(table.FreeName(name), row => NumberText.Parse(values[nodeOfRow(row)], '.'));
            }
            else
            {
                table.Text(table.FreeName(name), row => values[nodeOfRow(row)]);
            }
        }

        return table;
    }
}
