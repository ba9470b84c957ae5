using System.Text;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class DialectTests
{
    private const string Clean = "source,target,date\nÅby,B,2020-01-05\nB,C,2020-01-20\n";
    private const string Expected = "Åby>B@2020-01-05 B>C@2020-01-20";

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void Encodings_and_line_ends_give_the_same_contacts(string name, bool marked, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(name);

        var read = Read([
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(Clean.ReplaceLineEndings(lineEnd)),
        ]);

        Assert.Equal(Expected, read.Spelled());
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_legacy_code_page_is_announced_and_can_be_named()
    {
        byte[] bytes = Encoding.Latin1.GetBytes(Clean);

        Assert.Equal(Expected, Read(bytes).Spelled());
        Assert.Contains(
            "Windows-1252 was used, which gives 'Åby'",
            Assert.Single(Read(bytes).Warnings),
            StringComparison.Ordinal
        );
        Assert.StartsWith("Ĺby>B", Read(bytes, new() { Encoding = "cp1250" }).Spelled(), StringComparison.Ordinal);
        Refuses(() => Read(bytes, new() { Encoding = "utf8" }), "not text in utf8", "--encoding");
        Refuses(() => Read(bytes, new() { Encoding = "runes" }), "--encoding 'runes'");
    }

    [Theory]
    [InlineData("sep=;\nsource;target;date\nÅby;B;2020-01-05\nB;C;2020-01-20")]
    [InlineData("source\ttarget\tdate\nÅby\tB\t2020-01-05\nB\tC\t2020-01-20\n\u001A")]
    [InlineData("source|target|date|\nÅby|B|2020-01-05|\nB|C|2020-01-20|\n")]
    [InlineData("  source   target  date\n  Åby \t B   2020-01-05 \nB C 2020-01-20\n")]
    [InlineData(
        "Movements, January 2020\n\n# a comment\n% another, with, commas\n"
            + "source,target,date\n\nÅby,B,2020-01-05\n,,\n \nB,C,2020-01-20\n\n"
    )]
    [InlineData("Movements;;\nExported;2020-02-01;\n;;\nsource;target;date\nÅby;B;2020-01-05\nB;C;2020-01-20\n")]
    [InlineData(
        "source,target,date\nÅby,B,2020-01-05\n\uFEFF\"source\",\"target\",\"date\"\n# part two\nB,C,2020-01-20\n"
    )]
    [InlineData("#source,target,date\nÅby,B,2020-01-05\nB,C,2020-01-20\n")]
    [InlineData("# date to from\n2020-01-05 B Åby\n2020-01-20 C B\n")]
    [InlineData("Movement Date,DESTINATION_ID,origin_region,OriginID\n2020-01-05,B,N,Åby\n2020-01-20,C,,B\n")]
    [InlineData("j,i,t\nB,Åby,2020-01-05\nC,B,2020-01-20\n")]
    [InlineData("from,to,when\nÅby,B,2020-01-05\nB,C,2020-01-20\n")]
    [InlineData("from,to,year,date\nÅby,B,2020,2020-01-05\nB,C,2020,2020-01-20\n")]
    [InlineData("\"src\" \"dst\" \"day\"\n\"1\" \"Åby\" \"B\" 2020-01-05\n\"2\" \"B\" \"C\" 2020-01-20\n")]
    [InlineData("Åby,B,2020-01-05\nB,C,2020-01-20\n")]
    [InlineData("2020-01-05 10:00,Åby,B\n2020-01-20 10:00,B,C\n", "Åby>B@2020-01-05T10:00:00 B>C@2020-01-20T10:00:00")]
    [InlineData("source, target, date\nÅby\u00A0, B , 2020-01-05\n \"B\" ,=\"C\",2020-01-20\n")]
    [InlineData("source,note,target,date\nÅby,\"a, \"\"b\"\"\r\nc, d\",B,2020-01-05\nB,,C,2020-01-20\n")]
    [InlineData("source,note,target,date\nÅby,5\",B,2020-01-05\nB,6\" pipe,C,2020-01-20\n")]
    [InlineData("source,note,target,date\nÅby,\"open,B,2020-01-05\nB,\"6\" pipe,C,2020-01-20\n")]
    [InlineData("source,note,target,date\nÅby,\"open,B,2020-01-05\nB,5\",C,2020-01-20\n")]
    [InlineData("source,target,date,note\nÅby,B,2020-01-05,\"open\nB,C,2020-01-20,5\"\n")]
    [InlineData("source,target,date\nA\u030Aby,B,2020-01-05\nB,Åby,2020-01-20\n", "Åby>B@2020-01-05 B>Åby@2020-01-20")]
    [InlineData("source,target,date\n#1,B,2020-01-05\n%2,#1,2020-01-20\n", "#1>B@2020-01-05 %2>#1@2020-01-20")]
    [InlineData("#1,B,2020-01-05\nB,C,2020-01-20\n", "#1>B@2020-01-05 B>C@2020-01-20")]
    [InlineData(
        "from,to,t\n100000,982000123456789,1\n95/216/1100,1e5,2\n",
        "100000>982000123456789@1 95/216/1100>1e5@2"
    )]
    [InlineData("% sym\n% 3 4 4\n3 1 1 10\n1 2 1 20\n2 1 1 30\n", "3>1@10 1>2@20 2>1@30")]
    [InlineData("20 7 5\n40 5 6\n60 6 5\n", "7>5@20 5>6@40 6>5@60")]
    [InlineData("7 5 0,5\n5 6 1,5\n6 5 2,5\n", "7>5@0.5 5>6@1.5 6>5@2.5")]
    [InlineData("from,to,t\nA\u00A0B,C\0\0,1\n", "A B>C@1")]
    [InlineData("7 5\n5 6\n", "7>5@1 5>6@1")]
    public void An_ordinary_file_is_read_without_options_or_warnings(string text, string expected = Expected)
    {
        var read = Read(text);

        Assert.Equal(expected, read.Spelled());
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData(
        "from,to,departure_date,arrival_date\nA,B,2020-01-05,2020-01-06\n",
        "'departure_date' or 'arrival_date'",
        "from, to, departure_date",
        "--time"
    )]
    [InlineData("a,b,date\nA,B,2020-01-05\n", "Its columns are a, b, date", "--source and --target")]
    [InlineData("3 1 7\n1 2 5\n2 3 9\n", "1: '3', 2: '1', 3: '7'", "--source 1 --target 2 --time 3")]
    [InlineData("1 2 7\n1 3 5\n2 1 9\n3 2 2\n", "not clear", "--time")]
    [InlineData("1 12 7\n1 13 5\n2 11 9\n3 12 2\n", "not clear", "--time")]
    [InlineData(
        "source,target,date\nA,B,2020-01-05\n\nA,B\n",
        "'standard input', line 4",
        "'A,B' ends before column 'date'",
        "--skip-bad-rows"
    )]
    [InlineData(
        "source,target,date\nA,B,2020-01-05\nA, Ltd,B,2020-01-05\n",
        "line 3",
        "4 columns where the table has 3"
    )]
    [InlineData(
        "source,x,target,date\nA,\"1\n2\",B,2020-01-05\nA,,B,2020-02-30\n",
        "line 4, column 'date': '2020-02-30'",
        "--skip-bad-rows"
    )]
    [InlineData("A,B,soon\nA,C,2020-01-05\nA,B,2020-01-06\n", "line 1, column 3: 'soon'")]
    [InlineData("#DIV/0!\t1\t2\n20\t2\t1\n40\t1\t2\n60\t2\t1\n", "not clear", "'#DIV/0!'")]
    [InlineData("source,date,animals\nA,2020-01-05,3\n", "not clear", "--target")]
    [InlineData("i\tj\tt\nA\tB\t980\nA\tB\t1.020\n", "line 3", "--decimal")]
    [InlineData("A\nB\n", "only one column", "--delimiter")]
    [InlineData("", "is empty")]
    [InlineData("\n# nothing\n", "is empty")]
    [InlineData("source,target,date\n", "a header but no rows")]
    [InlineData("source,target,date\nA,A,2020-01-05\n", "No row", "1 from a node to itself")]
    [InlineData("%PDF-1.7\n1 0 obj\n", "a PDF document", "CSV")]
    [InlineData("{\"source\": 1}", "JSON")]
    [InlineData("a,b\0\u0001\u0002c,d\n", "binary data")]
    public void An_unclear_or_broken_file_is_refused_with_cause_and_remedy(string text, params string[] phrases) =>
        Refuses(() => Read(text), phrases);

    [Theory]
    [InlineData("0506,506", "leading zeros (1 case), such as '0506' and '506'")]
    [InlineData("1234.0,1234", "decimals (1 case), such as '1234.0' and '1234'")]
    [InlineData("uk12,UK12", "letter case (1 case), such as 'UK12' and 'uk12'")]
    [InlineData("9.82E+14,7", "scientific notation (1 case), such as '9.82E+14'")]
    public void Ids_that_look_damaged_stay_apart_with_a_warning(string ids, string warning)
    {
        var read = Read($"source,target,time\n{ids},1\n");

        Assert.Equal(2, read.Contacts.Nodes.Count);
        Assert.Contains(warning, Assert.Single(read.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_row_is_used_or_counted_and_a_skipped_one_leaves_no_node()
    {
        var read = Read(
            "source,target,date,n,note\nA,B,2020-01-05,1,NA\n,X,2020-01-05,1,\nX,NA,2020-01-05,1,\n"
                + "NULL,N/A,,,\nY,Y,2020-01-05,1,\nZ,B\nZ,B,never,1,\n"
                + "Z,B,2020-01-05,0,\nZ,B,2020-01-05,1,a,b\nsource,target,date,n,note\n",
            new() { Weight = "n", SkipBadRows = true }
        );

        Assert.Equal(["A", "B"], read.Contacts.Nodes);
        Assert.Equal(10, read.Rows);
        Assert.Equal(
            "[bad_time, 1][bad_weight, 1][long_row, 1][missing_id, 3]"
                + "[repeated_header, 1][self_contact, 1][short_row, 1]",
            string.Concat(read.Skipped)
        );
        Assert.Contains(read.Warnings, warning =>
            warning.StartsWith(
                "Skipped 3 rows without a source or a target, such as 'standard input', line 3",
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void Options_settle_what_the_file_leaves_open()
    {
        Assert.Equal(
            "B>A@3",
            Read(
                    "x:y:z\nA:B:3\n",
                    new()
                    {
                        Delimiter = ":",
                        Source = "Y",
                        Target = "1",
                        Time = "z",
                    }
                )
                .Spelled()
        );
        Assert.Equal("3>1@1:7 1>2@1:5", Read("3 1 7\n1 2 5\n", new() { Time = "none", Weight = "3" }).Spelled());
        Assert.Contains("No time column", Assert.Single(Read("from,to,n\nA,B,3\n").Warnings), StringComparison.Ordinal);
        Refuses(() => Read(Clean, new() { Source = "1", Target = "source" }), "the same column");
        Refuses(() => Read(Clean, new() { Source = "4" }), "no column '4'", "from 1 to 3");
    }
}
