using static Forewarn.Tests.Fixture;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>Lists of results in the layouts of laboratories and public sources.</summary>
public sealed class ResultListTests : IDisposable
{
    private const string Held = "--attributes holdings.csv";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("plain.csv", "H01+03-10 H03+03-13 H05-03-14 H08-03-14")]
    [InlineData(
        "a1-ct-values.csv --positive <35 --negative Undetermined --negative NoCt",
        "H01+03-10 H03+03-13 H05-03-14 H08-03-14"
    )]
    [InlineData(
        "a2-positive-counts.csv --case-result positive --positive >0",
        "H01+03-10 H03+03-13 H05-03-14 H08-03-14"
    )]
    [InlineData(
        "a3-classification-codes.csv --positive CASE_CONFIRMED --negative CASE_DISCARDED",
        "H01+03-10 H03+03-13 H05-03-14"
    )]
    [InlineData("a4-confirmed-case-labels.csv --positive ConfirmedCase --negative negative", "H01+03-10 H03+03-13")]
    [InlineData("a5-dutch.csv --positive positief --negative negatief", "H01+03-10 H03+03-13 H05-03-14 H08-03-14")]
    [InlineData("a6-polish.csv --positive dodatni --negative ujemny", "H01+03-10 H03+03-13 H05-03-14 H08-03-14")]
    [InlineData("a7-yes-no.csv --positive yes --negative no", "H01+03-10 H03+03-13 H05-03-14 H08-03-14")]
    [InlineData("a8-y-n-unclear.csv --positive Y --negative N", "H01+03-10 H03+03-13 H05-03-14")]
    [InlineData(
        "a9-phrases.csv --positive FMDV_O_detected --negative FMDV_not_detected",
        "H01+03-10 H03+03-13 H05-03-14"
    )]
    [InlineData("a10-plus-minus.csv --positive + --positive ++ --negative -", "H01+03-10 H03+03-13 H05-03-14")]
    [InlineData("a11-known-words-other-header.csv", "H01+03-10 H03+03-13 H05:Suspected:03-14")]
    [InlineData("b1-result-status.csv --case-result Interpretation", "H01+03-10 H03+03-13 H05-03-14")]
    [InlineData("b2-clinical-signs.csv --case-result none", "H01+03-10 H03+03-13 H05+03-14")]
    [InlineData("b3-pcr-and-elisa.csv --case-result ELISA", "H01-03-10 H03+03-13 H05-03-14")]
    [InlineData("c1-several-diseases.csv --case-where disease=FMD", "H01+03-10 H03+03-13 H05-03-14")]
    [InlineData("d1-year-typo.csv --trust-date 2026-03-14", "H01+03-10 H03+03-13 H05-2026-03-14 H08-03-14")]
    [InlineData(
        "e1-culled-untested.csv",
        "H01+03-10 H03+03-13 H05-03-14 H01:Isolated:03-10 H03:Isolated:03-13 H04:Isolated:03-05"
    )]
    [InlineData("e2-isolated-later.csv", "H01+02-26 H05-03-14 H01:Isolated:03-06")]
    [InlineData("f0-one-negative-row.csv", "H01+03-10 H03+03-13 H04-03-14")]
    [InlineData("g1-continuation-rows.csv", "H01+03-10 H03-03-13 H03+03-13 H05-03-14")]
    [InlineData("g2-new-holding-with-coordinates.csv", "H01+03-10 BY-7+03-13 H05-03-14")]
    [InlineData(
        "i1-suspect-not-yet-confirmed.csv",
        "H01+03-10 H03+03-13 H01:Suspected:03-08 H03:Suspected:03-11 H05:Suspected:03-14"
    )]
    [InlineData("i2-blank-first-date.csv --case-date ObservedOn", "H01+03-10 H03+03-14")]
    [InlineData("j1-coordinates-only.csv", "H01+03-10 H03+03-13")]
    [InlineData("k1-order-in-header.csv", "H01+03-10 H03+03-12")]
    [InlineData("k2-date-range.csv", "H01+03-08 H03+03-13")]
    public void A_list_gives_its_right_results(string list, string expected) =>
        Assert.Equal(expected, Listed(list).Spelled);

    [Theory]
    [InlineData("a1-ct-values.csv", "'Ct' has '21.4'", "--positive \"<35\"")]
    [InlineData("a2-positive-counts.csv", "'positive' has '12', '4', '0'")]
    [InlineData("a3-classification-codes.csv", "CASE_DISCARDED")]
    [InlineData("a4-confirmed-case-labels.csv", "Probable case")]
    [InlineData("a5-dutch.csv", "'uitslag' has 'positief', 'negatief'")]
    [InlineData("a6-polish.csv", "ujemny", "--case-result")]
    [InlineData("a7-yes-no.csv", "virus_detected")]
    [InlineData("a8-y-n-unclear.csv", "Retest")]
    [InlineData("a9-phrases.csv", "FMDV not detected")]
    [InlineData("a10-plus-minus.csv", "'+', '++', '-'")]
    [InlineData("b1-result-status.csv", "'Result status' or 'Interpretation'")]
    [InlineData("b2-clinical-signs.csv", "'clinical signs' may hold")]
    [InlineData("b3-pcr-and-elisa.csv", "'PCR result' or 'ELISA'")]
    [InlineData("c1-several-diseases.csv", "several diseases", "--case-where \"disease=FMD\"")]
    [InlineData("d1-year-typo.csv", "line 4", "far after", "--trust-date 2026-03-14")]
    [InlineData("d2-year-2052.csv", "line 4", "in the future")]
    [InlineData("d3-year-before.csv", "line 3", "far before")]
    [InlineData("d4-month-only.csv", "line 3", "a month with no day")]
    public void A_list_that_could_be_misread_is_a_question(string list, params string[] phrases) =>
        Refuses(() => Listed(list), phrases);

    [Fact]
    public void What_was_inferred_is_said()
    {
        Says(Listed("g1-continuation-rows.csv").Warnings, "line 4 has no id", "'H03'");
        Says(Listed("j1-coordinates-only.csv").Account, "matched by place to 'H01', 19 m away");
        Says(Listed("i1-suspect-not-yet-confirmed.csv --case-date date_suspected").Warnings, "blank for 'H05'");
        Says(Listed("i2-blank-first-date.csv --case-date ObservedOn").Warnings, "'H03'", "later date");
        Says(Listed("k2-date-range.csv").Account, "a range counts at its start");
    }

    [Fact]
    public void The_animals_of_one_visit_all_have_its_day() =>
        Assert.Equal(
            Listed("f0-one-negative-row.csv").Spelled.Split(' '),
            Listed("f1-ten-negative-rows.csv").Spelled.Split(' ').Distinct()
        );

    [Fact]
    public void A_new_holding_gets_its_place_and_the_others_keep_theirs()
    {
        Outbreak read = Listed("g2-new-holding-with-coordinates.csv");

        Says(read.Account, "added as a new holding, 'BY-7'");
        Assert.Equal((9.31, 45.19), read.Attributes.Places![read.Contacts.Nodes.IndexOf("BY-7")]);
        Assert.Equal((9.15, 45.09), read.Attributes.Places[read.Contacts.Nodes.IndexOf("H03")]);
        Assert.Equal("pigs", read.Attributes.Columns[0].Values[read.Contacts.Nodes.IndexOf("H03")]);
        Assert.Equal("H01", read.Contacts.Nodes[read.Contacts.Sources[0]]);
    }

    [Theory]
    [InlineData("vet", "Dr Smith", "Dr Smith", "A. Jones")]
    [InlineData("Attending vet's name", "Smith", "Jones", "Smith")]
    [InlineData("County", "Devon", "Cumbria", "Devon")]
    [InlineData("Notes", "", "second visit", "")]
    [InlineData("herd size", "120", "40", "300")]
    [InlineData("disease", "FMD", "FMD", "FMD")]
    [InlineData("status", "confirmed", "Confirmed", "confirmed")]
    [InlineData("inzending", "L25-0113", "L25-0170", "L25-0171")]
    public void An_innocent_column_is_no_question(string name, string first, string second, string third)
    {
        Outbreak read = Written(
            $"node,date,{name}\nH01,2025-03-10,{first}\nH03,2025-03-13,{second}\nH05,2025-03-14,{third}"
        );

        Assert.Equal("H01+03-10 H03+03-13 H05+03-14", read.Spelled);
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("node,date,notes\nH01,2025-03-10,\nH03,2025-03-13,retest was negative", "'notes' may hold")]
    [InlineData("node,date,lab\nH01,2025-03-10,dodatni\nH03,2025-03-13,ujemny", "'lab' may hold")]
    [InlineData("node,date,state\nH01,2025-03-10,besmet\nH03,2025-03-13,vrij", "'state' may hold")]
    [InlineData("node,date,virus\nH01,2025-03-10,H5N1\nH03,2025-03-13,", "'virus' may hold")]
    [InlineData("node,date,infection\nH01,2025-03-10,1\nH03,2025-03-13,0", "'infection' may hold")]
    [InlineData("node,date,result,uitslag\nH01,2025-03-10,confirmed,a\nH03,2025-03-13,confirmed,b", "or 'uitslag'")]
    [InlineData("node,date,PCR,serologie\nH01,2025-03-10,pos,negatief\nH03,2025-03-13,neg,positief", "or 'serologie'")]
    [InlineData("node,date,wynik\nH01,2025-03-10,ujemny\nH03,2025-03-13,ujemny", "'ujemny'")]
    [InlineData("node,date,date_confirmed\nH01,2025-03-08,2025-03-10\nH03,2025-03-13,", "blank for 'H03'")]
    [InlineData("node,date,result\nH01,2025-03-10,negative\n,2025-03-11,positive", "positive with no id", "--blank-id")]
    [InlineData(
        "node,date,result,void\nH01,2025-03-10,positive,\nH03,2025-03-11,positive,x",
        "--case-where \"void!=x\""
    )]
    [InlineData(
        "node,date,choroba,result\nH01,2025-03-10,pryszczyca,neg\nH01,2025-03-10,gruźlica,pos\nH03,2025-03-10,pryszczyca,pos",
        "several diseases"
    )]
    [InlineData("node,Sampled (dd/mm/yyyy)\nH01,03/25/2025", "the order that the header states")]
    public void Other_doubts_are_questions_too(string text, params string[] phrases) =>
        Refuses(() => Written(text), phrases);

    [Fact]
    public void Strange_words_beside_a_clear_result_are_a_warning() =>
        Says(
            Written("node,date,ziekte,result\nH01,2025-03-10,MKZ,pos\nH03,2025-03-13,Blauwtong,pos").Warnings,
            "'MKZ'",
            "--case-where"
        );

    [Fact]
    public void A_zero_is_not_taken_for_a_low_Ct_value()
    {
        const string Text = "node;date;Ct\nH01;2025-03-10;21,4\nH03;2025-03-13;0\nH05;2025-03-14;38,2";

        Refuses(() => Written(Text, "--positive", "<35"), "'0' is not a known result");
        Assert.Equal("H01+03-10 H03-03-13 H05-03-14", Written(Text, "--positive", "<35", "--negative", "0").Spelled);
    }

    [Fact]
    public void Every_positive_that_is_left_out_is_named()
    {
        IEnumerable<string> unknown = Enumerable
            .Range(1, 9)
            .Select(i => $"X{i},2025-03-11,{(i % 2 == 0 ? "pos" : "neg")}");
        string text = $"node,date,result\nH01,2025-03-10,pos\nH03,soon,pos\n{string.Join('\n', unknown)}";

        Says(
            Written(text, "--skip-bad-rows").Warnings,
            "Left out 5 positives",
            "'X2'",
            "'X4'",
            "'X6'",
            "'X8'",
            "'H03' (line 3"
        );
    }

    [Theory]
    [InlineData("2023-01-05 2023-01-20 2023-03-01 2023-08-20 2023-12-24 2024-05-01 2024-10-20 2025-03-01")]
    [InlineData("2024-03-01 2024-03-05 2024-03-09 2025-03-02 2025-03-04 2025-03-11")]
    [InlineData("2024-08-01 2025-03-02 2025-03-04 2025-03-11")]
    public void A_long_outbreak_is_not_refused(string dates) =>
        Assert.Empty(
            Written("node,date\n" + string.Join('\n', dates.Split(' ').Select(date => "H01," + date))).Warnings
        );

    [Fact]
    public void Culls_and_stock_periods_get_the_same_care()
    {
        Outbreak With(string option, string text, params string[] more) =>
            Written("node,date\nH01,2025-03-10\nH03,2025-03-13", [option, sandbox.Write("other.csv", text), .. more]);
        const string Grouped = "node,from,to\nH04,2025-01-01,2025-01-20\n,2025-02-01,";

        Refuses(() => With("--culls", "node,date\nH04,2024-03-12"), "line 2", "far before");
        Refuses(() => With("--culls", "node,date,done\nH04,2025-03-12,yes\nH05,2025-03-12,no"), "--cull-where");
        Refuses(() => With("--stocked", "node,from,to\nH04,2052-01-01,"), "line 2", "in the future");
        Refuses(() => With("--stocked", Grouped), "line 3", "--blank-id above");
        Assert.Equal([3, 3], With("--stocked", Grouped, "--blank-id", "above").Facts.Stocked.Select(one => one.Node));
    }

    [Fact]
    public void A_deleted_movement_is_a_question()
    {
        const string Line = $"h1-deleted-movement.csv {Held} --cases plain.csv";

        Refuses(() => Outbreak.Of("results", Line), "is_deleted", "--where \"is_deleted!=true\"");
        Assert.Equal(15, Outbreak.Of("results", Line + " --where is_deleted!=true").Contacts.Count);
        Assert.Equal(16, Outbreak.Of("results", Line + " --where is_deleted=any").Contacts.Count);
    }

    [Fact]
    public void The_ends_of_a_movement_are_the_columns_that_match_the_holdings()
    {
        ContactLog log = Outbreak.Of("results", $"h2-site-and-herd-numbers.csv {Held} --cases plain.csv").Contacts;

        Assert.Equal(new Files.ReadResult(Listed("plain.csv").Contacts).Spelled(), new Files.ReadResult(log).Spelled());
    }

    private static Outbreak Listed(string list) => Outbreak.Of("results", $"movements.csv {Held} --cases {list}");

    private Outbreak Written(string text, params string[] options) =>
        new([PathOf("results/movements.csv"), "--cases", sandbox.Write("cases.csv", text), .. options]);
}
