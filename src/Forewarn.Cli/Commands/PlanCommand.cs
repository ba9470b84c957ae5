using System.CommandLine;
using Forewarn.Workflows;
using static Forewarn.Cli.OptionText;

namespace Forewarn.Cli;

/// <summary><c>forewarn plan</c>: the visits of the coming days, and the zones with their dates.</summary>
internal static class PlanCommand
{
    private static readonly Option<string?> VisitsPerDay = Declare(
        "--visits-per-day",
        "N",
        "For all teams together [required]"
    );
    private static readonly Option<string?> Teams = Declare("--teams", "N", "Each gets a compact round, in order", "1");
    private static readonly Option<string?> Days = Declare(
        "--days",
        "N",
        "From tomorrow; later days assume negative tests",
        "3"
    );
    private static readonly Option<string?> Goal = Declare(
        "--goal",
        "control|find|clear",
        "Prevent spread, find infections, or lift the zones soonest",
        "control"
    );
    private static readonly Option<string?> ZoneDays = Declare(
        "--zone-days",
        "N,N",
        "Least days from cleaning to lifting the two zones [default: the disease's]"
    );
    private static readonly Option<string?> ZoneSample = Declare(
        "--zone-sample",
        "SHARE",
        "Share of a zone to visit where a sample will do",
        "0.1"
    );

    public static Command Create(Terminal terminal)
    {
        Command command = LiveOutbreakArguments.Command(
            "plan",
            "Whom each team visits tomorrow, and when zones can be lifted",
            VisitsPerDay,
            Teams,
            Days,
            Goal,
            ZoneDays,
            ZoneSample
        );
        return RequestRunner.Attach(command, terminal, Bind);
    }

    private static PlanRequest Bind(ParseResult parsed) =>
        new()
        {
            Outbreak = LiveOutbreakArguments.Bind(parsed),
            VisitsPerDay = parsed.Whole(VisitsPerDay)
                ?? throw new ForewarnException(
                    "Say how many visits all teams together can make, such as --visits-per-day 10."
                ),
            Teams = parsed.Whole(Teams)!.Value,
            Days = parsed.Whole(Days)!.Value,
            Goal = Enum.Parse<PlanGoal>(parsed.OneOf(Goal, "control", "find", "clear"), ignoreCase: true),
            ZoneDays = [.. parsed.GetValue(ZoneDays)?.Split(',').Select(days => Whole(ZoneDays.Name, days)) ?? []],
            ZoneSample = parsed.Number(ZoneSample)!.Value,
        };
}
