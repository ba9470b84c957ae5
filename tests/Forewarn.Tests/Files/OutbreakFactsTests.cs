using Forewarn.Workflows;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>Suspicions, culls, stock periods and sizes, read beside a few contacts.</summary>
public sealed class OutbreakFactsTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Every_row_gives_its_dates_whatever_its_result()
    {
        OutbreakFacts facts = Read(
            cases: """
            node,date,result,suspected,isolated,removed,cleaned,sensitivity
            A,2025-03-10,positive,2025-03-08,,2025-03-09,2025-03-12,0.8
            B,2025-03-11,suspect,,,,,
            C,,,,2025-03-05,,,
            D,2025-03-12,negative,,,,,95%
            """
        );

        Assert.Equal(
            "A Suspected 2025-03-08, A Removed 2025-03-09, A Cleaned 2025-03-12, B Suspected 2025-03-11, "
                + "C Isolated 2025-03-05",
            Spelled(facts.Events)
        );
        Assert.Equal(
            [(0, true, 0.8), (3, false, 0.95)],
            facts.Results.Select(one => (one.Node, one.IsPositive, one.Sensitivity!.Value))
        );
    }

    [Theory]
    [InlineData(
        "farm,Date of suspicion,date_confirmed\nA,2025-03-08,2025-03-10\nB,2025-03-09,",
        1,
        "A Suspected 2025-03-08, B Suspected 2025-03-09"
    )]
    [InlineData("holding,culled\nA,2025-03-08", 0, "A Removed 2025-03-08")]
    [InlineData("node,date,culled\nA,2025-03-08,120", 1, "")]
    [InlineData("node,date,culled\nA,2025-03-08,yes\nB,2025-03-09,no", 2, "A Removed 2025-03-08")]
    public void Events_are_found_by_name_and_content(string cases, int results, string events)
    {
        OutbreakFacts facts = Read(cases: cases);

        Assert.Equal(events, Spelled(facts.Events));
        Assert.Equal(results, facts.Results.Count);
    }

    [Theory]
    [InlineData("node,date\n", "")]
    [InlineData("node,date\nA,2025-03-08", "A Removed 2025-03-08")]
    [InlineData(
        "farm_id;Date culled;disinfected\nA;18/03/2025;20/03/2025",
        "A Removed 2025-03-18, A Cleaned 2025-03-20"
    )]
    public void A_cull_is_no_result(string culls, string events)
    {
        OutbreakFacts facts = Read(culls: culls);

        Assert.Equal(events, Spelled(facts.Events));
        Assert.Empty(facts.Results);
    }

    [Theory]
    [InlineData("node,from,to")]
    [InlineData("farm_id,date_start,date_end")]
    public void A_blank_end_of_a_stock_period_is_open(string header)
    {
        OutbreakFacts facts = Read(
            stocked: header + "\nA,2025-01-01,2025-02-01\nA,2025-03-01,\nB,,2025-01-09\nC,2025-01-01,9999-12-31"
        );

        Assert.Equal(
            ["0 2025-01-01..2025-02-01", "0 2025-03-01..", "1 ..2025-01-09", "2 2025-01-01.."],
            facts.Stocked.Select(period => $"{period.Node} {period.From}..{period.To}")
        );
    }

    [Fact]
    public void A_spreadsheets_day_numbers_are_dates_beside_dated_contacts() =>
        Assert.Equal("2025-01-05", $"{Read(stocked: "node,from,to\nA,45662,").Stocked[0].From}");

    [Fact]
    public void Sizes_come_from_the_attributes() =>
        Assert.Equal([120, double.NaN, 1_500.5, 50], Read(sizes: "A,120\nB,\nC,\"1,500.5\"\nD,20\nD,30").Sizes!);

    [Fact]
    public void What_is_open_or_broken_is_refused()
    {
        Refuses(() => Read(cases: "node,date,sensitivity\nA,2025-03-10,90"), "line 2", "0.9 or 90%");
        Refuses(() => Read(culls: "node,date\nA,2025-03-10\nB,soon"), "line 3", "--cull-date");
        Refuses(() => Read(culls: "node,a,b\nA,2025-03-10,2025-03-11"), "'a' or 'b'", "--cull-date");
        Refuses(() => Read(stocked: "node,from,to\nA,2025-03-10,2025-03-01"), "line 2", "before the start");
        Refuses(() => Read(stocked: "node,date\nA,2025-03-10"), "--stock-from", "--stock-to");
        Refuses(() => Read(sizes: "A,many"), "'many' for 'A'", "--size");
        Refuses(() => Read(sizes: "A,1.200"), "decimals or thousands", "--decimal");
    }

    private static string Spelled(IEnumerable<NodeEvent> events) =>
        string.Join(", ", events.Select(one => $"{(char)('A' + one.Node)} {one.Kind} {one.Date}"));

    private OutbreakFacts Read(string? cases = null, string? culls = null, string? stocked = null, string? sizes = null)
    {
        string? Saved(string name, string? text) => text is null ? null : sandbox.Write(name, text);
        var request = new InvestigateRequest
        {
            Contacts = new(sandbox.Write("moves.csv", "from,to,date\nA,B,2025-03-01\nC,D,2025-03-02\n"))
            {
                Attributes = sizes is null ? null : Saved("holdings.csv", "id,animals\n" + sizes),
            },
            Cases = Saved("cases.csv", cases),
            Culls = Saved("culls.csv", culls),
            Stocked = Saved("stocked.csv", stocked),
            Size = sizes is null ? null : "Animals",
        };
        var run = new WorkflowRun("test", 1, 1, new FrontEnd(), default);
        return OutbreakReading.Read(run, new ContactInput(run, request.Contacts, everyHolding: true), request).Facts;
    }
}
