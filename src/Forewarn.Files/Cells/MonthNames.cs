namespace Forewarn.Files;

/// <summary>Month names in English and in the languages of western Europe's registries, whole or shortened.</summary>
internal static class MonthNames
{
    private static readonly string[][] Names =
    [
        ["january", "januar", "januari", "jänner", "janvier", "enero", "gennaio", "janeiro"],
        ["february", "februar", "februari", "février", "febrero", "febbraio", "fevereiro"],
        ["march", "märz", "mrz", "mars", "marts", "maart", "mrt", "marzo", "março"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "maj", "mei", "mayo", "maggio", "maio"],
        ["june", "juni", "juin", "junio", "giugno", "junho"],
        ["july", "juli", "juillet", "julio", "luglio", "julho"],
        ["august", "augusti", "augustus", "août", "agosto"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "desember", "décembre", "diciembre", "dicembre", "dezembro"],
    ];

    private static readonly string[] Weekdays =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    /// <summary>The month from 1, or 0 when the word starts no month's name or those of two.</summary>
    public static int Find(ReadOnlySpan<char> word)
    {
        int found = 0;
        for (int month = 1; month <= Names.Length; month++)
        {
            if (StartsAny(word, Names[month - 1]))
            {
                found = found == 0 ? month : -1;
            }
        }

        return Math.Max(0, found);
    }

    public static bool IsWeekday(ReadOnlySpan<char> word) => StartsAny(word, Weekdays);

    private static bool StartsAny(ReadOnlySpan<char> word, string[] names)
    {
        foreach (string name in names)
        {
            if (word.Length >= 3 && name.AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
