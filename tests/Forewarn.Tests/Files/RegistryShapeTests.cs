using System.Globalization;
using CsCheck;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>Writes one invented registry in every supported shape, and expects the same network from each.</summary>
public sealed class RegistryShapeTests
{
    private const int Registries = 12;
    private const int Holdings = 9;

    // A Monday, so that every move, being on a Monday, is also a whole ISO week.
    private static readonly DateTime FirstDay = new(2020, 11, 2);

    private static readonly Dictionary<string, Shape> Shapes = new()
    {
        ["plain"] = new("from,to,date", move => [$"{move.From},{move.To},{move.Day}"]),
        ["no header"] = new("", move => [$"{move.From},{move.To},{move.Day}"]),
        ["birth date"] = new(
            "animal,from,to,birth_date,moved",
            move => [$"{move.Animal},{move.From},{move.To},2019-01-01,{move.Day}"],
            "time moved"
        ),
        ["animal first"] = new("", move => [$"{move.Animal},{move.From},{move.To},{move.Day}"], "source 2 target 3"),
        ["ISO week"] = new("from,to,date", move => [$"{move.From},{move.To},{move.WeekYear}-W{move.Week:00}"]),
        ["year and week"] = new("week,from,to,year", move => [$"{move.Week},{move.From},{move.To},{move.WeekYear}"]),
        ["week as number"] = new("from,to,year_week", move => [$"{move.From},{move.To},{move.WeekYear}{move.Week:00}"]),
        ["three parts"] = new("day,month,year,from,to", move => [$"{move.On("d,M,yyyy")},{move.From},{move.To}"]),
        ["date and clock"] = new("from,to,time,date", move => [$"{move.From},{move.To},00:00,{move.Day}"]),
        ["six digits"] = new(
            "from,to,date",
            move => [$"{move.From},{move.To},{move.On("ddMMyy").TrimStart('0')}"],
            "date-format dmy"
        ),
        ["short year first"] = new(
            "from,to,date",
            move => [$"{move.From},{move.To},{move.On("yy-MM-dd")}"],
            "date-format ymd"
        ),
        ["range"] = new("from,to,period", move => [$"{move.From},{move.To},{move.Day} to {move.On("yyyy-MM-dd", 6)}"]),
        ["ids in parts"] = new(
            "county1,herd1,county2,herd2,date",
            move => [$"{move.From},{move.To},{move.Day}".Replace('/', ',')],
            "source county1+herd1 target 3+4"
        ),
        ["stays"] = new("animal,holding,from,to", Stays, "subject animal place holding time from"),
        ["on and off"] = new(
            "",
            move => [$"{move.Animal},{move.To},{move.Day},ON", $"{move.Animal},{move.From},{move.Day},OFF"],
            "subject 1 place 2"
        ),
        ["one day each"] = new(
            "from,to,start,end",
            move => [$"{move.From},{move.To},{move.Day},{move.Day}"],
            "time start until end"
        ),
        ["among deaths"] = new(
            "event,from,to,date",
            move => [$"Move,{move.From},{move.To},{move.Day}", $"Death,{move.To},0,{move.Day}"],
            "where event=move",
            "missing-id"
        ),
        ["placeholders"] = new(
            "from,to,date",
            move => [$"{move.From},{move.To},{move.Day}", $"99/999,{move.From},{move.Day}"],
            "missing-id 99/999"
        ),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Every_shape_gives_the_same_network_or_names_the_setting(string name) =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                Shape shape = Shapes[name];
                List<Move> moves = Registry(random);
                string[] rows = [.. moves.SelectMany(shape.Rows)];
                random.Shuffle(rows);
                string text = $"{shape.Header}\n{string.Join("\n", rows)}\n";
                string[][] settings = [.. shape.Settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2)];
                ReadOptions options = settings.Aggregate(new ReadOptions(), (all, pair) =>
                    all.With(new(pair[0]), pair[1])
                );

                Assert.Equal(Network(moves), Network(Read(text, options)));
                if (settings.Length > 0)
                {
                    Assert.Contains(new Setting(shape.Mentions ?? settings[0][0]), MentionedWithoutSettings(text));
                }
            },
            Registries
        );

    [Fact]
    public void Every_format_gives_the_same_network() =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                List<Move> moves = Registry(new Random(seed));
                Table table = new Table("moves", moves.Count)
                    .Text("from", row => moves[row].From)
                    .Text("to", row => moves[row].To)
                    .Time("date", row => Moment.FromDate(moves[row].Date));
                (string, string)[] years =
                [
                    .. moves
                        .GroupBy(move => move.On("yyyy"))
                        .Select(year =>
                            (
                                year.Key,
                                "from,to,date"
                                    + string.Concat(year.Select(move => $"\n{move.From},{move.To},{move.Day}"))
                            )
                        ),
                ];
                byte[][] files =
                [
                    Written(table, "xlsx"),
                    Written(table, "parquet"),
                    Gzip(Written(table, "csv")),
                    Zip(years.Select(year => (year.Item1, year.Item2.Utf8()))),
                    Workbook(years),
                ];

                Assert.All(files, file => Assert.Equal(Network(moves), Network(Read(file, new() { Sheet = "all" }))));
            },
            Registries
        );

    [Fact]
    public void A_matrix_gives_the_same_flows_as_the_moves() =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                List<Move> moves = Registry(new Random(seed));
                string[] ids = [.. Enumerable.Range(0, Holdings).Select(Holding)];
                string Flow(string from, string to) =>
                    Invariant($"{moves.Count(move => move.From == from && move.To == to)}");
                string Row(string from) => string.Join(";", ids.Select(to => Flow(from, to)).Prepend(from));
                string text = $";{string.Join(";", ids)}\n{string.Join("\n", ids.Select(Row))}";

                Assert.Equal(
                    moves.Select(move => $"{move.From}>{move.To}@1:{Flow(move.From, move.To)}").Distinct().Order(),
                    Network(Read(text, new() { Weight = "weight" }))
                );
            },
            Registries
        );

    [Fact]
    public void A_contact_that_lasts_equals_a_row_for_each_of_its_days() =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                List<Move> moves = Registry(new Random(seed));
                static int Days(Move move) => move.Week % 5;
                IEnumerable<string> rows = moves.Select(move =>
                    $"{move.From},{move.To},{move.Day},{move.On("yyyy-MM-dd", Days(move))}"
                );
                IEnumerable<Move> daily = moves.SelectMany(move =>
                    Enumerable.Range(0, Days(move) + 1).Select(day => move with { Date = move.Date.AddDays(day) })
                );

                Assert.Equal(
                    Network(daily),
                    Network(Read("from,to,date,end\n" + string.Join("\n", rows), new() { Until = "end" }))
                );
            },
            Registries
        );

    [Theory]
    [InlineData("a,M,1,OFF|a,B,1,ON|a,A,1,OFF|a,M,1,ON", "A>M@1 M>B@1")]
    [InlineData("a,M,2,OFF|a,A,2,ON|a,A,2,OFF|a,M,2,ON|a,A,1,ON", "A>M@2 M>A@2")]
    [InlineData("a,A,1,ON|b,B,2,ON|a,A,3,OFF|a,C,4,ON", "A>C@4")]
    [InlineData("1,1,1,ON|1,2,2,ON", "1>2@2")]
    public void Events_of_one_day_are_put_in_order_whatever_the_order_of_the_rows(string rows, string expected)
    {
        var options = new ReadOptions { Subject = "animal", Place = "site" };

        ReadResult read = Read("animal,site,t,event\n" + rows.Replace('|', '\n'), options);

        Assert.Equal(expected, read.Spelled());
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void Stays_of_one_day_are_put_in_order_by_their_ends_or_else_reported()
    {
        const string Text = "animal,site,t,left\na,A,1,2\na,C,2,\na,B,2,2\n";
        var options = new ReadOptions { Subject = "animal", Place = "site" };

        Assert.Equal("A>B@2 B>C@2", Read(Text, options with { Until = "left" }).Spelled());
        Fixture.Says(Assert.Single(Read(Text, options).Warnings), "'a' is at several places at 2");
    }

    [Fact]
    public void An_open_end_lasts_to_the_end_of_the_records_and_an_early_one_is_an_error()
    {
        var options = new ReadOptions { Until = "end", Weight = "n" };

        Assert.Equal(
            "A>B@1:2 A>B@2:2 A>B@3:2 B>C@3:1",
            Read("from,to,t,end,n\nA,B,1,,6\nB,C,3,3,1\n", options).Spelled()
        );
        Refuses(() => Read("from,to,t,end,n\nA,B,5,4,1\n", options), "line 2, column 'end': '4'", "before the start");
    }

    private static string Holding(int number) => Invariant($"{10 + (number % 3)}/{100 + number}");

    /// <summary>Animals that each go from holding to holding, over three calendar years.</summary>
    private static List<Move> Registry(Random random)
    {
        List<Move> moves = [];
        for (int animal = 0; animal < 12; animal++)
        {
            int place = random.Next(Holdings);
            bool isFirst = true;
            for (int week = random.Next(8); week < 70; week += random.Next(1, 30))
            {
                int next = (place + 1 + random.Next(Holdings - 1)) % Holdings;
                moves.Add(
                    new Move(
                        Invariant($"UK{700 + animal}"),
                        Holding(place),
                        Holding(next),
                        FirstDay.AddDays(7 * week),
                        isFirst
                    )
                );
                place = next;
                isFirst = false;
            }
        }

        return moves;
    }

    private static string[] Stays(Move move)
    {
        string arrival = $"{move.Animal},{move.To},{move.Day},";
        return move.IsFirst ? [$"{move.Animal},{move.From},2020-01-01,{move.Day}", arrival] : [arrival];
    }

    private static IEnumerable<string> Network(IEnumerable<Move> moves) =>
        moves.Select(move => $"{move.From}>{move.To}@{move.Day}").Order();

    private static IEnumerable<string> Network(ReadResult read) => read.Spelled().Split(' ').Order();

    /// <summary>The settings that the question, or else the warnings, name.</summary>
    private static IReadOnlyList<Setting> MentionedWithoutSettings(string text)
    {
        try
        {
            return Setting.MentionedIn(string.Concat(Read(text).Warnings));
        }
        catch (ForewarnException error)
        {
            Assert.NotEmpty(error.Questions);
            return error.Settings;
        }
    }

    private sealed record Shape(
        string Header,
        Func<Move, string[]> Rows,
        string Settings = "",
        string? Mentions = null
    );

    private sealed record Move(string Animal, string From, string To, DateTime Date, bool IsFirst)
    {
        public string Day => On("yyyy-MM-dd");

        public int Week => ISOWeek.GetWeekOfYear(Date);

        public int WeekYear => ISOWeek.GetYear(Date);

        public string On(string pattern, int daysLater = 0) =>
            Date.AddDays(daysLater).ToString(pattern, CultureInfo.InvariantCulture);
    }
}
