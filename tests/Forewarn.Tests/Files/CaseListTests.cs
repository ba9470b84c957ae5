using Forewarn.Files;
using Forewarn.Workflows;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class CaseListTests
{
    private static readonly NodeIds Nodes = ContactLog.NumberNodes(["1", "2", "3", "A", "B", "C"], out _);

    [Theory]
    [InlineData("node,date\nA,2020-01-05\n", "A+2020-01-05")]
    [InlineData("A,2020-01-05\nB,2020-01-06\n", "A+2020-01-05 B+2020-01-06")]
    [InlineData("node,date\n1,3\n2,1\n", "1+3 2+1")]
    [InlineData("node,date,result\n1,3,positive\n1,2.5,NEG\n2,,pending\n", "1+3 1-2.5")]
    [InlineData("node;date;résultat\nA;25/01/2020;Détecté\nB;5/1/2020;Não Detectável\n", "A+2020-01-25 B-2020-01-05")]
    [InlineData("Holding,Confirmed,status\nA,2020-01-05,Resolved\nB,2020-01-06,Open\n", "A+2020-01-05 B+2020-01-06")]
    [InlineData("farm,born,sampled,pcr\nA,2010-01-01,2020-01-05,pos\nB,,2020-01-06,neg\n", "A+2020-01-05 B-2020-01-06")]
    public void A_usual_list_is_read_with_no_option(string text, string expected) =>
        Assert.Equal(expected, Spelled(Cases(text)));

    [Theory]
    [InlineData("node,date,result\nA,2020-01-05,POSITIVE_FOR_OTHER_PATHOGENS\n", "line 2", "--positive")]
    [InlineData("node,date,result\nA,2020-01-05,1\nB,2020-01-05,2\n", "'1' is not a known result", "'2'")]
    [InlineData("node,date,infected\nA,2020-01-05,1\nB,2020-01-05,0\n", "'infected' may hold", "--case-result")]
    [InlineData("node,date\nA,2020-01-05\nB,\n", "line 3", "is not a date", "--skip-bad-rows")]
    [InlineData("node,date\nA,2020-02-30\n", "line 2", "'2020-02-30'")]
    [InlineData("node,date\nA,05/01/2020\n", "day-first or month-first", "--date-format")]
    [InlineData("node,date\nX,2020-01-05\n", "No id", "'X'", "--case-node")]
    [InlineData("node,date,isolated\nA,2020-01-05,soon\n", "line 2", "neither a date nor yes or no")]
    [InlineData("node,date\n", "no rows")]
    [InlineData("A\nB\n", "only one column", "node,date")]
    public void A_list_that_is_open_or_broken_is_refused(string text, params string[] phrases) =>
        Refuses(() => Cases(text), phrases);

    [Fact]
    public void Every_open_column_is_asked_at_once_and_the_answers_settle_it()
    {
        const string Text = """
            id,herd,sampled,confirmed on,status,stage
            1,3,2020-01-01,2020-01-05,Confirmed,a
            2,1,2020-01-02,2020-01-06,Suspect,b
            """;

        var questions = Assert.Throws<ForewarnException>(() => Cases(Text)).Questions;
        CaseColumns answered = new CaseColumns()
            .With(questions[0].Setting, questions[0].Choices[1].Value)
            .With(questions[1].Setting, questions[1].Choices[1].Value)
            .With(questions[2].Setting, questions[2].Choices[0].Value);
        CaseList cases = Cases(Text, answered);

        Assert.Equal("3+2020-01-05", Spelled(cases));
        Assert.Equal(1, cases.Undecided);
    }

    [Fact]
    public void Named_codes_are_read_and_the_rest_are_reported()
    {
        CaseList cases = Cases(
            "node,date,result\nA,1,1\nB,2,2\nC,3,3\nX,4,1\n",
            new CaseColumns { Positive = ["1"], Negative = ["2"] }
        );

        Assert.Equal("A+1 B-2", Spelled(cases));
        Assert.Equal(["X"], cases.UnknownIds);
        Assert.StartsWith("3 of the 4 ids", cases.Warnings[0], StringComparison.Ordinal);
        Assert.Contains("'3'", cases.Warnings[1], StringComparison.Ordinal);
    }

    [Fact]
    public void The_optional_columns_give_the_start_and_the_end_of_an_infection()
    {
        CaseList cases = Cases(
            "node,date,infected_since,isolated\nA,2020-01-05,2020-01-01,yes\nB,2020-01-06,,2020-01-09\nC,2020-01-07,,no"
        );

        Assert.Equal(["2020-01-01", "", ""], cases.Results.Select(result => $"{result.InfectedSince}"));
        Assert.Equal(["2020-01-05", "2020-01-09", ""], cases.Results.Select(result => $"{result.Isolated}"));
    }

    [Fact]
    public void Times_follow_those_of_the_contacts()
    {
        Assert.Equal("A+2020-05-01", Spelled(Cases("node,date\nA,05/01/2020\n", contacts: TimeFormat.MonthFirst)));
        Assert.Equal("A+43835", Spelled(Cases("node,date\nA,43835\n", contacts: TimeFormat.Number)));
        Refuses(() => Cases("node,date\nA,7\n", contacts: TimeFormat.YearFirst), "line 2", "same kind of time");
    }

    [Fact]
    public void Holdings_without_contacts_are_nodes_unless_they_are_excluded()
    {
        using var sandbox = new Sandbox();
        var run = new WorkflowRun("test", 1, 1, new FrontEnd(), default);
        var source = new ContactSource(sandbox.Write("moves.csv", "from,to,t\nB,D,1\nD,E,2\n"))
        {
            Attributes = sandbox.Write("holdings.csv", "id,type\nA,a\nB,b\nC,c\nD,d\nE,e\n"),
            Exclude = sandbox.Write("exclude.txt", "C\nE\n"),
        };

        ContactLog log = new ContactInput(run, source, everyHolding: true).Contacts;

        Assert.Equal(["A", "B", "D"], log.Nodes);
        Assert.Equal("B>D@1", new ReadResult(log).Spelled());
        Assert.Equal("a b d", string.Join(" ", run.Attributes.Types!));
    }

    [Fact]
    public void An_outbreak_without_any_contacts_is_read()
    {
        var run = new WorkflowRun("test", 1, 1, new FrontEnd(), default);
        var source = new ContactSource([]) { Attributes = PublicData.File("outbreaks/cumbria-farms.csv") };

        var input = new ContactInput(run, source, everyHolding: true);
        CaseList cases = input.ReadCases(run, PublicData.File("outbreaks/cumbria-fmd.csv"), new());

        Assert.Equal(2_276, run.Attributes.Places!.Count(place => place is not null));
        Assert.Equal(410, cases.Results.Count);
        Assert.Equal("2001-03-03", input.ReadTime(Setting.End, "2001-03-03").ToString());
        Assert.Empty(run.Warnings);
    }

    private static CaseList Cases(string text, CaseColumns? columns = null, TimeFormat? contacts = null)
    {
        var options = new ReadOptions { StandardInput = new MemoryStream(text.Utf8()) };
        return CaseListFile.Read("-", new ListContext(Nodes, options, columns ?? new()) { ContactsFormat = contacts });
    }

    private static string Spelled(CaseList cases) =>
        string.Join(" ", cases.Results.Select(row => $"{Nodes[row.Node]}{(row.IsPositive ? '+' : '-')}{row.Date}"));
}
