using System.Text;

namespace Forewarn.Files;

internal enum Role
{
    None,
    Source,
    Target,
    Time,
}

/// <summary>Knows the usual names of columns, alone or in compounds such as origin_id and MovementDate.</summary>
internal static class ColumnNames
{
    private const int LongestName = 60;

    public static readonly string[] YearWords = List("year yr anio ano anno annee jahr jaar");
    public static readonly string[] MonthWords = List("month mes mese mois monat maand");
    public static readonly string[] DayWords = List("day dia giorno jour");
    public static readonly string[] WeekWords = List(
        "week wk epiweek isoweek yearweek semana semaine settimana woche kw"
    );

    private static readonly string[] SourceWords = List(
        "source from src origin orig sender seller departure dep supplier origine origen infector cedente"
    );

    private static readonly string[] TargetWords = List(
        "target to dst dest destination tgt receiver recipient buyer arrival destino destinazione infectee cessionario"
    );

    private static readonly string[] DateWords = List("date datetime datum fecha dato");
    private static readonly string[] TimeWords =
    [
        .. DateWords,
        .. List("time timestamp day year week month period snapshot yearmonth yearweek"),
    ];

    private static readonly string[] BirthWords = List(
        "birth born dob birthdate birthday dateofbirth nacimiento nascita naissance geburtsdatum"
    );

    // Dates of something other than the contact on the row, and lengths of time.
    private static readonly string[] OtherTimeWords =
    [
        .. BirthWords,
        .. List(
            "death died age expiry created updated modified exported "
                + "duration length spent travel journey transit waiting"
        ),
    ];

    // Words that leave a compound the name of a node; origin_region or dest_postcode is not one.
    private static readonly string[] NodeWords = List(
        "id ids node code no nr number farm holding premises premise herd site cph ppn user person of location"
    );

    private static readonly string[] MoveWords = List("moved movement move");
    private static readonly string[] FirstOfPair = List("i u node1 id1 v1 nodea ego");
    private static readonly string[] SecondOfPair = List("j v node2 id2 v2 nodeb alter");

    public static string[] List(string words) => words.Split(' ');

    /// <summary>The lower-case words of a name, split at punctuation and at a capital after a small letter.</summary>
    public static string[] Words(string name)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            if (i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]))
            {
                spaced.Append(' ');
            }

            spaced.Append(char.IsLetterOrDigit(name[i]) ? CellText.Fold(name[i]) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A name without its case, accents, spaces and punctuation.</summary>
    public static string Key(string name) => string.Concat(Words(name));

    public static bool SaysDate(string name) => Says(name, DateWords);

    public static bool SaysBirth(string name) => Says(name, BirthWords);

    public static bool SaysMonth(string name) => Says(name, [.. MonthWords, "yearmonth"]);

    public static bool SaysWeek(string name) => Says(name, WeekWords);

    /// <summary>Whether a name is that of a date or a length that is seldom the time of an event.</summary>
    public static bool SaysOtherTime(string name) => Says(name, OtherTimeWords);

    public static bool SaysNode(string name) => Says(name, NodeWords);

    /// <summary>Whether a name tells a sender from a receiver, which i and j do not.</summary>
    public static bool SaysDirection(string name) =>
        RoleOf(name) is Role.Source or Role.Target && !FirstOfPair.Concat(SecondOfPair).Contains(Key(name));

    /// <summary>Whether a name is made only of words for a node, as "id" and "Holding code" are.</summary>
    public static bool IsNodeWord(string name) =>
        Key(name) is { Length: > 0 and < LongestName } key && NamesNode(key, null);

    public static Role RoleOf(string name)
    {
        if (name.Length is 0 or > LongestName || char.IsAsciiDigit(name[0]))
        {
            return Role.None;
        }

        string[] words = Words(name);
        string key = string.Concat(words);
        bool endsInDate = key.Length > "update".Length && key.EndsWith("date", StringComparison.Ordinal);
        if (key is "t" or "ts" || Array.Exists(words, TimeWords.Contains) || (endsInDate && key != "candidate"))
        {
            return Role.Time;
        }

        string end = words is [string first, _, ..] && MoveWords.Contains(first) ? key[first.Length..] : key;
        if (FirstOfPair.Contains(key) || NamesNode(end, SourceWords))
        {
            return Role.Source;
        }

        return SecondOfPair.Contains(key) || NamesNode(end, TargetWords) ? Role.Target : Role.None;
    }

    /// <summary>What a name says beside a word for the sender or the receiver. Null when it has no such word.</summary>
    public static string? Beside(string[] words, Role end)
    {
        string[] endWords = end == Role.Source ? SourceWords : TargetWords;
        return Array.Exists(words, endWords.Contains) ? string.Concat(words.Except(endWords)) : null;
    }

    /// <summary>The columns that the user means: by their exact name if any has it, or else by their key.</summary>
    public static List<int> Find(IReadOnlyList<string> names, string typed)
    {
        List<int> Where(Func<string, bool> test) => [.. Enumerable.Range(0, names.Count).Where(i => test(names[i]))];
        string wanted = NodeIds.Normalize(typed);
        string key = Key(wanted);
        List<int> exact = Where(name => name == wanted);
        return exact.Count > 0 || key.Length == 0 ? exact : Where(name => Key(name) == key);
    }

    private static bool Says(string name, string[] words) => Array.Exists(Words(name), words.Contains);

    /// <summary>
    /// Whether a key is made of words for a node, with one of <paramref name="ends"/> among them if that is given.
    /// It works on the joined name, so that SOURCEID is read like source_id.
    /// </summary>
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
