namespace Forewarn.Files;

/// <summary>How messages speak of one sort of <see cref="DatedList"/>.</summary>
/// <param name="Noun">What a row is.</param>
/// <param name="Header">The plain header.</param>
/// <param name="File">The setting that names the file.</param>
/// <param name="Node">The setting that names the column of ids.</param>
/// <param name="Date">The setting that names the main column of dates.</param>
/// <param name="Where">The setting that keeps only some rows.</param>
internal sealed record ListKind(string Noun, string Header, Setting File, Setting Node, Setting Date, Setting Where)
{
    public static ListKind Cases { get; } =
        new("case", "node,date", Setting.Cases, Setting.CaseNode, Setting.CaseDate, Setting.CaseWhere);

    public static ListKind Culls { get; } =
        new("cull", "node,date", Setting.Culls, Setting.CullNode, Setting.CullDate, Setting.CullWhere);

    public static ListKind Stock { get; } =
        new("stock period", "node,from,to", Setting.Stocked, Setting.StockNode, Setting.StockFrom, Setting.StockWhere);
}
