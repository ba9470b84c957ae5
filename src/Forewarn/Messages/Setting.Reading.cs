namespace Forewarn;

// The settings that say how files are read.
public readonly partial record struct Setting
{
    internal static Setting Attributes => new("attributes");
    internal static Setting BlankId => new("blank-id");
    internal static Setting Blur => new("blur");
    internal static Setting CaseCleaned => new("case-cleaned");
    internal static Setting CaseDate => new("case-date");
    internal static Setting CaseIsolated => new("case-isolated");
    internal static Setting CaseNode => new("case-node");
    internal static Setting CaseRemoved => new("case-removed");
    internal static Setting CaseResult => new("case-result");
    internal static Setting CaseSuspected => new("case-suspected");
    internal static Setting CaseWhere => new("case-where");
    internal static Setting Cases => new("cases");
    internal static Setting CullCleaned => new("cull-cleaned");
    internal static Setting CullDate => new("cull-date");
    internal static Setting CullNode => new("cull-node");
    internal static Setting CullWhere => new("cull-where");
    internal static Setting Culls => new("culls");
    internal static Setting DateFormat => new("date-format");
    internal static Setting Decimal => new("decimal");
    internal static Setting Delimiter => new("delimiter");
    internal static Setting Encoding => new("encoding");
    internal static Setting Exclude => new("exclude");
    internal static Setting GridUnit => new("grid-unit");
    internal static Setting Id => new("id");
    internal static Setting Keep => new("keep");
    internal static Setting KeyFile => new("key");
    internal static Setting ListId => new("list-id");
    internal static Setting MissingId => new("missing-id");
    internal static Setting Negative => new("negative");
    internal static Setting Place => new("place");
    internal static Setting Positive => new("positive");
    internal static Setting Region => new("region");
    internal static Setting Restore => new("restore");
    internal static Setting Sheet => new("sheet");
    internal static Setting SkipBadRows => new("skip-bad-rows");
    internal static Setting Source => new("source");
    internal static Setting StockFrom => new("stock-from");
    internal static Setting StockNode => new("stock-node");
    internal static Setting StockTo => new("stock-to");
    internal static Setting StockWhere => new("stock-where");
    internal static Setting Stocked => new("stocked");
    internal static Setting Subject => new("subject");
    internal static Setting Target => new("target");
    internal static Setting Time => new("time");
    internal static Setting TrustDate => new("trust-date");
    internal static Setting Type => new("type");
    internal static Setting Undirected => new("undirected");
    internal static Setting Until => new("until");
    internal static Setting Weight => new("weight");
    internal static Setting Where => new("where");
    internal static Setting X => new("x");
    internal static Setting Y => new("y");
}
