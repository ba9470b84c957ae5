using System.Text;

namespace Forewarn.Files;

internal enum Role
{
    None,
    Source,
    Target,
    Time,
}

/// <summary>Recognises columns by their usual names, alone or in compounds such as origin_id and MovementDate.</summary>
internal static class ColumnNames
{
    private static readonly string[] SourceWords =
    [
        "source",
        "from",
        "src",
        "origin",
        "orig",
        "sender",
        "seller",
        "departure",
        "dep",
        "supplier",
        "origine",
        "origen",
    ];
    private static readonly string[] TargetWords =
    [
        "target",
        "to",
        "dst",
        "dest",
        "destination",
        "tgt",
        "receiver",
        "recipient",
        "buyer",
        "arrival",
        "destino",
        "destinazione",
    ];
    private static readonly string[] DateWords = ["date", "datetime", "datum", "fecha", "dato"];
    private static readonly string[] TimeWords =
    [
        .. DateWords,
        "time",
        "timestamp",
        "day",
        "year",
        "week",
        "month",
        "period",
        "snapshot",
    ];

    // Words that leave a compound the name of a node; origin_region or dest_postcode is not one.
    private static readonly string[] NodeWords =
    [
        "id",
        "ids",
        "node",
        "code",
        "no",
        "nr",
        "number",
        "farm",
        "holding",
        "premises",
        "premise",
        "herd",
        "site",
        "cph",
        "ppn",
        "user",
        "person",
        "of",
        "location",
    ];

    private static readonly (string Source, string Target)[] Pairs =
    [
        ("i", "j"),
        ("u", "v"),
        ("node1", "node2"),
        ("id1", "id2"),
        ("v1", "v2"),
        ("nodea", "nodeb"),
        ("ego", "alter"),
    ];

    /// <summary>The lower-case words of a name, split at punctuation and at a capital after a small letter.</summary>
    public static string[] Words(string name)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            spaced
                .Append(i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]) ? " " : "")
                .Append(char.IsLetterOrDigit(name[i]) ? CellText.Fold(name[i]) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string Key(string name) => string.Concat(Words(name));

    public static bool SaysDate(string name) => Words(name).Any(DateWords.Contains);

    /// <summary>Whether a name is that of a date or a length that is seldom the time of an event.</summary>
    public static bool SaysOtherTime(string name) =>
        Words(name).Any(word => word is "birth" or "born" or "dob" or "age" or "duration");

    public static bool SaysNode(string name) => Words(name) is [_, ..] words && words.Any(NodeWords.Contains);

    /// <summary>Whether a name is made only of words for a node, as "id" and "Holding code" are.</summary>
    public static bool IsNodeWord(string name) => Key(name) is { Length: > 0 and < 40 } key && NamesNode(key, null);

    public static Role RoleOf(string name)
    {
        if (name.Length is 0 or > 60 || char.IsAsciiDigit(name[0]))
        {
            return Role.None;
        }

        string[] words = Words(name);
        string key = string.Concat(words);
        return key is "t" or "ts"
            || words.Any(TimeWords.Contains)
            || (key.Length > 6 && key.EndsWith("date", StringComparison.Ordinal) && key != "candidate")
                ? Role.Time
            : Array.Exists(Pairs, pair => pair.Source == key) || NamesNode(key, SourceWords) ? Role.Source
            : Array.Exists(Pairs, pair => pair.Target == key) || NamesNode(key, TargetWords) ? Role.Target
            : Role.None;
    }

    /// <summary>The columns that an option's value names: exactly if any does, otherwise ignoring case and punctuation.</summary>
    public static List<int> Find(IReadOnlyList<string> names, string typed)
    {
        string wanted = NodeIds.Normalize(typed),
            key = Key(wanted);
        List<int> exact = Where(names, name => name == wanted);
        return exact.Count > 0 || key.Length == 0 ? exact : Where(names, name => Key(name) == key);
    }

    public static List<int> Where(IReadOnlyList<string> names, Func<string, bool> test) =>
        [.. Enumerable.Range(0, names.Count).Where(column => test(names[column]))];

    // On the joined name, so that SOURCEID is read like source_id.
    private static bool NamesNode(ReadOnlySpan<char> key, string[]? ends)
    {
        foreach (string word in ends ?? [])
        {
            if (key.StartsWith(word) && NamesNode(key[word.Length..], null))
            {
                return true;
            }
        }

        foreach (string word in NodeWords)
        {
            if (key.StartsWith(word) && NamesNode(key[word.Length..], ends))
            {
                return true;
            }
        }

        return key.IsEmpty && ends is null;
    }
}
