using System.CommandLine;
using System.Globalization;

namespace Forewarn.Cli;

/// <summary>Declares options as text, and reads numbers from them the same way in every locale.</summary>
internal static class OptionText
{
    public static Option<string?> Declare(string name, string valueName, string description, string? byDefault = null)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = valueName };
        if (byDefault is not null)
        {
            option.DefaultValueFactory = _ => byDefault;
        }

        return option;
    }

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Column(string name, string description) => Declare(name, "COLUMN", description);

    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    /// <summary>Each value that was typed for options which are named after their settings.</summary>
    public static IEnumerable<(Setting Setting, string Value)> Settings(this ParseResult parsed, Option[] options) =>
        options.SelectMany(
            option => ValuesOf(option, parsed),
            (option, value) => (new Setting(option.Name.TrimStart('-')), value)
        );

    public static void AddOptions(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>The option that stands for a setting.</summary>
    public static string NameOf(Setting setting) => "--" + setting.Name;

    public static bool WasTyped(this ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { Implicit: false };

    /// <summary>Refuses the first of these options that was typed, with the reason after its name.</summary>
    public static void Forbid(this ParseResult parsed, IEnumerable<Option> options, string reason)
    {
        if (options.FirstOrDefault(parsed.WasTyped) is Option typed)
        {
            throw new ForewarnException($"{typed.Name} {reason}");
        }
    }

    public static int? Whole(this ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is string text ? Whole(option.Name, text) : null;

    public static double? Number(this ParseResult parsed, Option<string?> option) =>
        parsed.GetValue(option) is string text ? Number(option.Name, text) : null;

    public static int Whole(string option, string text)
    {
        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value))
        {
            throw new ForewarnException($"{option} takes a whole number of at most nine digits, not '{text}'.");
        }

        return value;
    }

    public static double Number(string option, string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
        {
            throw new ForewarnException($"{option} takes a number with a decimal point, such as 0.5, not '{text}'.");
        }

        return value;
    }

    /// <summary>The option's value in lower case, which must be one of the choices.</summary>
    public static string OneOf(this ParseResult parsed, Option<string?> option, params string[] choices) =>
        Array.Find(choices, choice =>
            choice.Equals(parsed.GetValue(option)?.Trim(), StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new ForewarnException(
            $"{option.Name} takes {string.Join(" or ", choices)}, not '{parsed.GetValue(option)}'."
        );

    private static string[] ValuesOf(Option option, ParseResult parsed) =>
        option switch
        {
            Option<bool> flag when parsed.GetValue(flag) => [bool.TrueString],
            Option<string?> single when parsed.GetValue(single) is string value => [value],
            Option<string[]> repeated => parsed.GetValue(repeated) ?? [],
            _ => [],
        };
}
