namespace Forewarn;

// The settings that say how files are read.
public readonly partial record struct Setting
{
    internal static Setting Attributes => new("attributes");
    internal static Setting CaseDate => new("case-date");
    internal static Setting CaseNode => new("case-node");
    internal static Setting CaseResult => new("case-result");
    internal static Setting Cases => new("cases");
    internal static Setting DateFormat => new("date-format");
    internal static Setting Decimal => new("decimal");
    internal static Setting Delimiter => new("delimiter");
    internal static Setting Encoding => new("encoding");
    internal static Setting Exclude => new("exclude");
    internal static Setting Id => new("id");
    internal static Setting ListId => new("list-id");
    internal static Setting MissingId => new("missing-id");
    internal static Setting Negative => new("negative");
    internal static Setting Place => new("place");
    internal static Setting Positive => new("positive");
    internal static Setting Region => new("region");
    internal static Setting Sheet => new("sheet");
    internal static Setting SkipBadRows => new("skip-bad-rows");
    internal static Setting Source => new("source");
    internal static Setting Subject => new("subject");
    internal static Setting Target => new("target");
    internal static Setting Time => new("time");
    internal static Setting Type => new("type");
    internal static Setting Undirected => new("undirected");
    internal static Setting Until => new("until");
    internal static Setting Weight => new("weight");
    internal static Setting Where => new("where");
    internal static Setting X => new("x");
    internal static Setting Y => new("y");
}
