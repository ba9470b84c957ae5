namespace Forewarn.Files;

/// <summary>A row of a <see cref="DatedList"/>, and whom it is about.</summary>
/// <param name="Text">Its cells.</param>
/// <param name="Id">The id that it gives.</param>
/// <param name="Node">Its node, or −1.</param>
internal sealed record ListRow(TextRow Text, string Id, int Node)
{
    public bool IsKnown => Node >= 0;

    /// <summary>A cell, which is empty when there is no such column.</summary>
    public string this[InputColumn? column] => column is null ? "" : Text[column.Index];
}
