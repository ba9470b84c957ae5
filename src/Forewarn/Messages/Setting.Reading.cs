namespace Forewarn;

// The settings that say how files are read.
public readonly partial record struct Setting
{
    internal static Setting Attributes => new("attributes");
    internal static Setting DateFormat => new("date-format");
    internal static Setting Decimal => new("decimal");
    internal static Setting Delimiter => new("delimiter");
    internal static Setting Encoding => new("encoding");
    internal static Setting Exclude => new("exclude");
    internal static Setting Sheet => new("sheet");
    internal static Setting SkipBadRows => new("skip-bad-rows");
    internal static Setting Source => new("source");
    internal static Setting Target => new("target");
    internal static Setting Time => new("time");
    internal static Setting Undirected => new("undirected");
    internal static Setting Weight => new("weight");
}
