namespace Forewarn.Tests;

public class ContactForecastTests
{
    private const double Week = 7 * Moment.SecondsPerDay;

    [Fact]
    public void Histories_cut_at_every_week_never_make_the_total_jump_or_a_season_pass_for_missing_records()
    {
        ContactLog log = ExampleRegistry.Generate(years: 3).Contacts;
        double end = log.Times[^1];
        Moment today = log.MomentOf(end + Week);
        var options = new InvestigationOptions
        {
            Today = today,
            Lookback = 8 * Week,
            Horizon = 0,
            Transmission = 0.5,
        };
        int lastWeeks = log.Times.ToArray().Count(time => time > end - (8 * Week));

        double TotalFrom(int weeks)
        {
            int first = log.Times.ToArray().Count(time => time <= end - (weeks * Week));
            var cut = new ContactLog(
                log.Nodes,
                log.Count - first,
                [.. log.Sources[first..]],
                [.. log.Targets[first..]],
                [.. log.Times[first..]],
                null,
                hasDates: true
            );
            Background background = Background.For(
                new Population(new LinkedContacts(cut, new Work(1)), false),
                today,
                options,
                new Work(1)
            );
            UnrecordedRoute route = background.Forecast(new Work(1)).Route!;
            Assert.False(background.Coverage!.HasPartialSteps, $"{weeks} weeks");
            return route.Missing.Sum()
                * background.KnownNodes.Sum(node =>
                    route.SentBy(node, Route.KnownLink) + route.SentBy(node, Route.NewLink)
                );
        }

        double[] totals = [.. Enumerable.Range(9, 105).Select(TotalFrom)];

        // Half of an average week's contacts would transmit.
        Assert.All(totals, total => Assert.InRange(total / (0.5 * lastWeeks / 8), 0.25, 1.5));
        Assert.All(totals.Zip(totals.Skip(1)), pair => Assert.InRange(pair.Second / pair.First, 1 / 1.5, 1.5));
    }
}
