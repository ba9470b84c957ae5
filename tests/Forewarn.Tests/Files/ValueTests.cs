using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class ValueTests
{
    [Theory]
    [InlineData(
        "2020-01-05|2020/01/05|20200105|2020.1.5|5 Jan 2020|05JAN2020|5-Jan-20|January 5th, 2020|Sun, 5 janv. 2020",
        "2020-01-05"
    )]
    [InlineData("20200105", "2020-01-05")]
    [InlineData("5.1.2020", "2020-01-05")]
    [InlineData("05-01-2020 00:00:00|20-01-2020 00:00:00", "2020-01-05 2020-01-20")]
    [InlineData("1/5/15|8/20/15", "2015-01-05 2015-08-20")]
    [InlineData("1/1/2020|1/1/2021", "2020-01-01 2021-01-01")]
    [InlineData("1/20/2020 12:30 AM|1/20/2020 1:05:09 pm", "2020-01-20T00:30:00 2020-01-20T13:05:09")]
    [InlineData("2020-01-05T00:00:00+01:00|2020-07-05T00:00:00.250+0200", "2020-01-05 2020-07-05T00:00:00.25")]
    [InlineData("2020-01-05T12:00:00Z|2020-01-05T07:00:00-05:00", "2020-01-05T12:00:00")]
    [InlineData("05JAN2020:10:30:00|20200105103000|2020-01-05 10:30:00 CET", "2020-01-05T10:30:00")]
    [InlineData("2020-01|Feb 2020", "2020-01-01 2020-02-01")]
    [InlineData("43835|43836.5", "2020-01-05 2020-01-06T12:00:00")]
    [InlineData("1578182400000", "2020-01-05")]
    [InlineData("201912|202001", "2019-12-01 2020-01-01")]
    [InlineData("2006|2007", "2006 2007")]
    [InlineData("-1|0,5|1e3", "-1 0.5 1000")]
    [InlineData("20200105|20200175|20200188", "20200105 20200175 20200188")]
    [InlineData("05/01/2020", "2020-01-05", "dmy")]
    [InlineData("05/01/2020", "2020-01-05", "%d/%m/%Y %H:%M")]
    [InlineData("05/01/2020", "2020-05-01", "MM/dd/yyyy")]
    [InlineData("5012020|20012020", "2020-01-05 2020-01-20", "ddMMyyyy")]
    [InlineData("20/01/05", "2020-01-05", "yy/mm/dd")]
    [InlineData("20200105", "20200105", "number")]
    [InlineData("86400", "1970-01-02", "unix")]
    public void A_time_column_is_settled_from_all_its_rows(string cells, string expected, string? format = null)
    {
        foreach (string[] order in new[] { cells.Split('|'), [.. cells.Split('|').Reverse()] })
        {
            ContactLog log = Read(Column("date", order), new() { DateFormat = format }).Contacts;

            Assert.Equal(expected, string.Join(" ", log.Times.ToArray().Distinct().Order().Select(log.MomentOf)));
        }
    }

    [Theory]
    [InlineData("05/01/2020|06/02/2020", "line 2", "'05/01/2020' could be day-first or month-first", "--date-format")]
    [InlineData("20/01/2020|01/20/2020", "line 2", "line 3", "--date-format")]
    [InlineData("19/03/28|19/11/05|20/01/17", "start or end with its year", "--date-format ymd")]
    [InlineData("05012020|20012020", "year last", "--date-format")]
    [InlineData("20200105|20200106|20201305", "line 4, column 'date': '20201305' is not a time")]
    [InlineData("2020-01-05|2020-01-06|835", "line 4", "'835'")]
    [InlineData("2020-01-05|", "line 3", "'' is not a time")]
    [InlineData("1|2|NaN", "line 4", "read as numbers")]
    public void An_open_or_unreadable_time_is_refused(string cells, params string[] phrases) =>
        Refuses(() => Read(Column("date", cells.Split('|'))), phrases);

    [Theory]
    [InlineData("2,5|1.200|3", "2.5 1200 3")]
    [InlineData("2.5|1.200|1,200.5", "2.5 1.2 1200.5")]
    [InlineData("1 200|1'200|0,125", "1200 1200 0.125")]
    [InlineData("1.200|3", "1200 3", "comma")]
    [InlineData("1.200|3", "1.2 3", "point")]
    public void Weights_are_read_when_the_column_or_an_option_settles_them(
        string cells,
        string expected,
        string? mark = null
    )
    {
        ContactLog log = Read(Column("n", cells.Split('|')), new() { Weight = "n", DecimalMark = mark }).Contacts;

        Assert.Equal(expected, string.Join(" ", log.Weights.ToArray().Select(weight => Invariant($"{weight}"))));
    }

    [Theory]
    [InlineData("3|1.200", "line 3", "decimals or thousands", "--decimal")]
    [InlineData("2,5|2.5", "line 2", "line 3", "--decimal")]
    [InlineData("1|0", "line 3, column 'n': '0' is not a weight")]
    [InlineData("1|-2", "line 3", "'-2'")]
    [InlineData("1|", "line 3", "'' is not a weight")]
    public void An_open_or_bad_weight_is_refused(string cells, params string[] phrases) =>
        Refuses(() => Read(Column("n", cells.Split('|')), new() { Weight = "n" }), phrases);

    [Fact]
    public void Dates_that_a_spreadsheet_half_converted_are_refused()
    {
        string[] cells = ["2020-05-01", "2020-06-01", "2020-12-01", "13/01/2020"];
        Table table = new Table("moves", cells.Length)
            .Text("from", _ => "A")
            .Text("to", _ => "B")
            .Text("date", row => cells[row]);

        Refuses(() => Read(Written(table, "xlsx")), "row 5", "swapped their days and months");
    }

    [Fact]
    public void A_typed_time_follows_the_order_of_the_contacts()
    {
        static string Typed(string text, TimeFormat contacts) =>
            TimeColumnReader.ReadTyped(Setting.End, text, contacts).ToString();

        Assert.Equal("2020-01-05", Typed("05/01/2020", TimeFormat.DayFirst));
        Assert.Equal("2020-05-01", Typed("05/01/2020", TimeFormat.MonthFirst));
        Assert.Equal("2020-01-05", Typed(" 20200105", TimeFormat.YearFirst));
        Assert.Equal("20200105", Typed("20200105", TimeFormat.Number));
        Refuses(() => Typed("05/01/2020", TimeFormat.YearFirst), "--end", "2020-01-05 or 2020-05-01");
        Refuses(() => Typed("soon", TimeFormat.YearFirst), "--end 'soon'");
    }

    private static string Column(string name, string[] cells) =>
        $"from;to;{name}\n" + string.Concat(cells.Select(cell => $"A;B;{cell}\n"));
}
