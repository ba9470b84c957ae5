using System.CommandLine;

namespace Forewarn.Cli;

/// <summary>The options that an investigation and its validation share.</summary>
internal static class InvestigationArguments
{
    public static readonly Option<string?> Today = OptionText.Declare(
        "--today",
        "TIME",
        "Later contacts and results influence nothing [default: the latest result, or else contact]"
    );
    public static readonly Option<string?> Lookback = OptionText.Declare(
        "--lookback",
        "LENGTH",
        "How long before the first case the outbreak may have begun [default: 28d]"
    );

    public static Window? Length(this ParseResult parsed, Option<string?> option)
    {
        try
        {
            return parsed.GetValue(option) is string text ? Window.Parse(text) : null;
        }
        catch (ForewarnException error)
        {
            // The parser of lengths speaks of the window.
            throw new ForewarnException(Setting.Reword(error.Message, _ => option.Name), error);
        }
    }
}
