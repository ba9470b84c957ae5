namespace Forewarn.Tests;

public sealed class TrackRecordTests
{
    [Fact]
    public void A_small_record_worked_out_in_full()
    {
        // Only S can be an index case. Of the four others known, the replay lists A first; A and the unknown X are
        // infected.
        const string Past = "S>A B>C B>D";
        TrackRecord record = Assessment
            .Run(Histories.Of(Past, Past, Past, "S>A A>X"), ["S"], ForecastMethods.Loyalty)
            .TrackRecord!;

        Assert.Equal(
            (1, 1, 1.0, 0.25, 0.5),
            (record.Outbreaks, record.Top, record.InfectedInTop, record.InfectedAtRandom, record.UnknownShare)
        );
        Assert.Contains("of the top 1, 1 were infected", record.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Three_snapshots_leave_no_record_and_say_so()
    {
        using var sandbox = new Sandbox();
        ToolRun run = sandbox.Run(
            "assess",
            sandbox.Write("contacts.csv", Histories.AsCsv(Histories.RandomContacts(1, 200, 300, 3))),
            "--index-case",
            "n0"
        );

        Assert.Equal("learned", (string)run.Summary["method"]!);
        Assert.Null(run.Summary["track_record"]);
        Assert.Contains("No track record exists", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("degree", true)]
    [InlineData("learned", false)]
    public void A_method_that_beats_no_baseline_is_warned_of(string method, bool warned)
    {
        Assessment assessment = Assessment.Run(
            History.Cut(ExampleRegistry.Generate(600).Contacts),
            ["market-001"],
            ForecastMethods.Named(method)
        );

        Assert.Equal(
            warned,
            assessment.Warnings.Any(warning =>
                warning.Contains("no better than the baseline 'replay'", StringComparison.Ordinal)
            )
        );
    }

    [Theory]
    [InlineData("S>X", true)]
    [InlineData("S>A S>B", false)]
    public void Risks_that_proved_far_off_are_warned_of(string latest, bool warned)
    {
        const string Past = "S>A S>B C>D";
        Assessment assessment = Assessment.Run(
            Histories.Of(Past, Past, Past, latest + " C>D"),
            ["S"],
            ForecastMethods.Loyalty
        );

        Assert.Equal(
            warned,
            assessment.Warnings.Any(warning => warning.Contains("not as probabilities", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(1, false)]
    public void A_collapse_of_activity_is_warned_of(int keepOneIn, bool warned)
    {
        var contacts = Histories
            .RandomContacts(1, 200, 300, 5)
            .Where((contact, i) => contact.Time < 5 || i % keepOneIn == 0);

        Assert.Equal(
            warned,
            Assessment
                .Run(Histories.From(contacts), ["n0"])
                .Warnings.Any(warning => warning.Contains("Activity has shifted", StringComparison.Ordinal))
        );
    }
}
