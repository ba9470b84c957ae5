namespace Forewarn.Files;

/// <summary>The errors for values that can be read in two ways.</summary>
internal static class ValueQuestions
{
    private static readonly Dictionary<string, string> Labels = new()
    {
        ["dmy"] = "day first",
        ["mdy"] = "month first",
        ["ymd"] = "year first",
        ["week"] = "a year and a week",
        ["number"] = "not a date",
        ["point"] = "1.5 is one and a half",
        ["comma"] = "1,5 is one and a half",
    };

    public static ForewarnException DateFormat(string text, params string[] values) =>
        Ask(Setting.DateFormat, text, values);

    public static ForewarnException DecimalMark(string text) => Ask(Setting.Decimal, text, ["point", "comma"]);

    private static ForewarnException Ask(Setting setting, string text, string[] values)
    {
        string choices = string.Join(" or ", values.Select(value => $"{setting} {value} ({Labels[value]})"));
        return new ForewarnException($"{text} Choose with {choices}.")
        {
            Questions = [new(text, setting, values.Select(value => new InputChoice(value, Labels[value])))],
        };
    }
}
