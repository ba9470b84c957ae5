using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class CalendarTests
{
    [Fact]
    public void Week_53_of_a_short_year_lies_between_its_neighbours() =>
        Assert.Equal(
            "A>B@2019-12-23 B>C@2019-12-29 C>D@2019-12-30",
            Read("from,to,year,week\nA,B,2019,52\nB,C,2019,53\nC,D,2020,1").Spelled()
        );

    [Theory]
    [InlineData("Date (MM/DD/YYYY)", "2025-10-03")]
    [InlineData("date jj/mm/aaaa", "2025-03-10")]
    [InlineData("Datum TT.MM.JJJJ", "2025-03-10")]
    public void A_header_settles_the_order_of_day_and_month(string name, string date) =>
        Assert.Equal("A>B@" + date, Read($"from,to,{name}\nA,B,10/03/2025").Spelled());

    [Fact]
    public void A_stay_that_ends_before_it_starts_is_called_so() =>
        Refuses(
            () =>
                Read(
                    "p,ward,admitted,left\n1,A,2021-01-05,2021-01-02",
                    new()
                    {
                        Subject = "p",
                        Place = "ward",
                        Time = "admitted",
                    }
                ),
            "'2021-01-02' is before the start of its row, 2021-01-05"
        );
}
