namespace Forewarn.Files;

/// <summary>Why a row was not used. These are keys of summary.json.</summary>
internal static class SkipReasons
{
    public const string SelfContact = "self_contact";
    public const string MissingId = "missing_id";
    public const string RepeatedHeader = "repeated_header";
    public const string Repeated = "repeated_row";
    public const string Comment = "comment";
    public const string ShortRow = "short_row";
    public const string LongRow = "long_row";
    public const string BadTime = "bad_time";
    public const string BadEnd = "bad_end";
    public const string BadWeight = "bad_weight";
    public const string Filtered = "filtered";
    public const string NoMove = "no_move";
    public const string Excluded = "excluded";

    public static readonly string Remedy =
        $"Correct the row, or use {Setting.SkipBadRows} to count such rows and go on.";

    /// <summary>The counts in words, as in "8 from a node to itself, 1 holding a comment".</summary>
    public static string Describe(IEnumerable<KeyValuePair<string, long>> counts) =>
        string.Join(", ", counts.Select(count => $"{Words.Whole(count.Value)} {Describe(count.Key)}"));

    public static string Describe(string reason) =>
        reason switch
        {
            SelfContact => "from a node to itself",
            MissingId => "without a source or a target",
            RepeatedHeader => "repeating the header",
            Repeated => "repeated in overlapping files",
            Comment => "holding a comment",
            ShortRow => "with too few columns",
            LongRow => "with too many columns",
            BadTime => "with an unreadable time",
            BadEnd => "with a bad end",
            BadWeight => "with a bad weight",
            Filtered => $"left out by {Setting.Where}",
            NoMove => "that bring no change of place",
            _ => $"removed by {Setting.Exclude}",
        };
}
