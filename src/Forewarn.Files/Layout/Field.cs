namespace Forewarn.Files;

/// <summary>How the cells of several columns make one value.</summary>
internal enum Joining
{
    /// <summary>With slashes, as in 07/123/0001.</summary>
    Id,

    /// <summary>With hyphens, as in 2021-11.</summary>
    DateParts,

    DateAndClock,
}

/// <summary>The columns, from 0, that hold one part of a contact. Usually there is one.</summary>
internal sealed record Field(int[] Columns, Joining Joining = Joining.Id)
{
    public static Field Of(IEnumerable<InputColumn> columns, Joining joining = Joining.Id) =>
        new([.. columns.Select(column => column.Index)], joining);
}
