using System.Globalization;
using System.Text;
using CsCheck;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

public sealed class ReadingPropertyTests
{
    private static readonly string[] Ids =
    [
        "7",
        "007",
        "Åby",
        "#3",
        "95/216/1100",
        "a;b",
        "Smith, J",
        "5\" pipe",
        "x|y",
        "982000123456789",
        "a-long-id-with-a-shared-start-1",
        "a-long-id-with-a-shared-start-2",
    ];
    private static readonly string[] Notes = ["", "NA", "two\nlines", "say \"so\"", "a,b;c"];
    private static readonly string[] DatePatterns =
    [
        "yyyy-MM-dd",
        "yyyy/M/d",
        "yyyyMMdd",
        "d.M.yyyy",
        "dd-MM-yyyy HH:mm:ss",
        "d MMM yyyy",
        "ddMMMyyyy",
        "M/d/yy",
        "yyyy-MM-ddTHH:mm:ss+01:00",
    ];

    [Fact]
    public void A_history_in_any_dialect_reads_back() =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                var (text, expected) = RandomFile(random);
                Encoding encoding = Pick(
                    random,
                    Encoding.UTF8,
                    new UTF8Encoding(false),
                    Encoding.Unicode,
                    Encoding.BigEndianUnicode,
                    Encoding.Latin1
                );
                byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

                Assert.Equal(
                    expected,
                    Read(Pick(random, bytes, Gzip(bytes), Zip(("moves.txt", bytes))), new() { Weight = "n" }).Spelled()
                );
            },
            150
        );

    [Fact]
    public void A_mutated_file_ends_in_a_result_or_a_clear_error() =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                byte[] bytes = Mutate(RandomFile(random).Text.Utf8(), random);
                bytes = random.Next(8) == 0 ? Mutate(Pick(random, Gzip(bytes), Zip(("a", bytes))), random) : bytes;
                var options = new ReadOptions
                {
                    SkipBadRows = random.Next(2) == 0,
                    Weight = Pick(random, "n", null),
                    DateFormat = Pick(random, null, null, "dmy", "ymd", "excel"),
                };

                Exception? error = Record.Exception(() =>
                {
                    ReadResult read = Read(bytes, options);
                    Assert.Equal(read.Rows, read.Contacts.Count + read.Skipped.Values.Sum());
                    Assert.All(read.Warnings.Append(read.Spelled()), Assert.NotEmpty);
                });
                Assert.True(error is null or ForewarnException, error?.ToString());

                NodeIds nodes = ContactLog.NumberNodes([.. Ids], out _);
                ReadOptions Piped() => options with { StandardInput = new MemoryStream(bytes) };
                Assert.All(
                    [
                        Record.Exception(() => IdListFile.Read("-", nodes, Piped(), new())),
                        Record.Exception(() => AttributesFile.Read("-", nodes, Piped(), new())),
                    ],
                    other => Assert.True(other is null or ForewarnException, other?.ToString())
                );
            },
            400
        );

    [Fact]
    public void A_mutated_date_is_a_time_on_the_calendar_or_none() =>
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                for (int i = 0; i < 500; i++)
                {
                    string text = Encoding.UTF8.GetString(
                        Mutate(
                            new DateTime(random.NextInt64(DateTime.MaxValue.Ticks))
                                .ToString(Pick(random, DatePatterns), CultureInfo.InvariantCulture)
                                .Utf8(),
                            random
                        )
                    );
                    double time = DateText.TryParse(text, out DateText date)
                        ? date.Resolve((TimeFormat)random.Next(3))
                        : double.NaN;

                    Assert.True(double.IsNaN(time) || new Moment(time, isDate: true).ToDate().Year > 0, text);
                }
            },
            40
        );

    [Fact]
    public void The_fast_splitter_equals_the_plain_one() =>
        Seeded.Check(
            Gen.Select(Gen.Char["ab ,\t\"\r\n"].Array[0, 200], Gen.Char[", \t"]),
            test =>
            {
                List<string> Split(bool plainOnly)
                {
                    using var rows = new DelimitedRows(new MemoryStream(new string(test.Item1).Utf8()), "", test.Item2)
                    {
                        PlainOnly = plainOnly,
                        Width = 2,
                    };
                    List<string> found = [];
                    while (rows.Read())
                    {
                        IEnumerable<int> columns = Enumerable.Range(0, rows.Count);
                        IEnumerable<string> cells = columns.Select(column =>
                            $"[{Encoding.UTF8.GetString(rows[column])}]"
                        );
                        found.Add($"{rows.Line}: {string.Concat(cells)}");
                    }

                    return found;
                }

                Assert.Equal(Split(plainOnly: true), Split(plainOnly: false));
            },
            200
        );

    [Fact]
    public void Threads_read_what_one_thread_reads_and_name_the_same_lines()
    {
        using var sandbox = new Sandbox();
        int split = 0;
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                byte[] bytes = RandomFile(random).Text.Utf8();
                string path = sandbox.Write("moves.csv", random.Next(2) == 0 ? bytes : Mutate(bytes, random));
                var options = new ReadOptions
                {
                    Weight = "n",
                    SkipBadRows = random.Next(2) == 0,
                    LeastPartBytes = 100,
                };
                string Outcome(int threads)
                {
                    try
                    {
                        ReadResult read = ContactFile.Read(path, options with { Threads = threads });
                        return string.Join(
                            "\n",
                            [read.Spelled(), string.Concat(read.Skipped), read.Files[0].Sha256, .. read.Warnings]
                        );
                    }
                    catch (ForewarnException error)
                    {
                        return error.Message;
                    }
                }

                Assert.Equal(Outcome(1), Outcome(3));

                using FileStream file = File.OpenRead(sandbox.Write("clean.csv", bytes));
                split +=
                    ContactTable
                        .Read(
                            new TextTable("", file, null, new(row => ContactLayout.IsHeader(row, options))),
                            options,
                            new Work(3)
                        )
                        .Batches.Length > 1
                        ? 1
                        : 0;
            },
            80
        );

        Assert.InRange(split, 20, 80);
    }

    [Fact]
    public void Rows_are_whole_across_refills_of_the_buffer()
    {
        var contacts = Histories.RandomContacts(1, 5_000, 50_000, 4);

        ReadResult read = Read(Histories.AsCsv(contacts).ReplaceLineEndings("\r\n"));

        Assert.Equal(
            string.Join(" ", contacts.Select(contact => $"n{contact.Source}>n{contact.Target}@{contact.Time}")),
            read.Spelled()
        );
    }

    [Fact]
    public void A_column_of_ever_new_times_becomes_a_list_that_spells_what_the_table_spells()
    {
        var random = new Random(1);
        byte[][] cells =
        [
            .. Enumerable
                .Range(0, 2 * DistinctCells.LeastListed)
                .Select(row => Invariant($"{(random.Next(20) == 0 ? random.Next(row) : row)}").Utf8()),
        ];
        (string[] Spelled, int Count) Through(bool mayRepeat)
        {
            DistinctCells first = new(mayRepeat),
                second = new(mayRepeat);
            int[] head = [.. cells[..^1_000].Select((cell, row) => first.Add(cell, row))],
                tail = [.. cells[^1_000..].Select((cell, row) => second.Add(cell, row))];
            int[] merged = first.Merge(second, head.Length);
            return (
                [
                    .. head.Concat(tail.Select(number => merged[number]))
                        .Select(number => Encoding.UTF8.GetString(first.Bytes(number))),
                ],
                first.Count
            );
        }

        var (table, list) = (Through(mayRepeat: false), Through(mayRepeat: true));

        Assert.True(table.Spelled.SequenceEqual(list.Spelled));
        Assert.True(list.Count > table.Count);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static (string Text, string Expected) RandomFile(Random random)
    {
        string delimiter = Pick(random, ",", ";", "\t", "|", "  "),
            lineEnd = Pick(random, "\n", "\r\n", "\r"),
            pattern = Pick(random, DatePatterns),
            mark = Pick(random, ".", ",");
        string padding = delimiter is "," or ";" ? Pick(random, "", " ") : "";
        bool quotesAll = random.Next(3) == 0;
        int[] order = [0, 1, 2, 3, 4];
        random.Shuffle(order);
        string Quoted(string cell) =>
            quotesAll
            || cell.Contains(delimiter[0], StringComparison.Ordinal)
            || cell.AsSpan().ContainsAny("\"\n")
            || (cell == "" && delimiter == "  ")
                ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : cell;
        string Line(params string[] cells) =>
            string.Join(delimiter + padding, order.Select(column => Quoted(cells[column]))) + lineEnd;

        string header = Line(
            Pick(random, "source", "From", "origin_id"),
            Pick(random, "target", "TO", "Destination"),
            Pick(random, "date", "Movement Date", "t"),
            "n",
            "note"
        );
        var text = new StringBuilder(
            Pick(random, "", "Movements" + lineEnd + lineEnd, "# exported, unchecked" + lineEnd) + header
        );
        List<string> expected = [];
        for (int row = 0, rows = random.Next(10, 40); row < rows; row++)
        {
            int source = random.Next(Ids.Length),
                target = (source + 1 + random.Next(Ids.Length - 1)) % Ids.Length;

            // The last day settles the order of day and month.
            DateTime date = row == rows - 1 ? new(2020, 1, 25) : new DateTime(2019, 1, 1).AddDays(random.Next(700));
            string weight = Invariant($"{random.Next(1, 40) / 4.0}");
            text.Append(
                Line(
                    Ids[source],
                    Ids[target],
                    date.ToString(pattern, CultureInfo.InvariantCulture),
                    weight.Replace(".", mark, StringComparison.Ordinal),
                    Pick(random, Notes)
                )
            );
            text.Append(random.Next(15) == 0 ? Pick(random, lineEnd, header) : "");
            expected.Add($"{Ids[source]}>{Ids[target]}@{Moment.FromDate(date)}:{weight}");
        }

        return (text.ToString(), string.Join(" ", expected));
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 6); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(random.Next(3) == 0 ? Math.Min(60, bytes.Count) : bytes.Count);
            bytes.RemoveRange(
                at,
                Math.Min(bytes.Count - at, Pick(random, 0, 0, 1, 1, 1, 5, 30, random.Next(bytes.Count)))
            );
            bytes.InsertRange(
                at,
                random.Next(4) == 0
                    ? [(byte)random.Next(256)]
                    : Pick(
                            random,
                            "",
                            "\"",
                            "\n",
                            "\r",
                            ",",
                            ";",
                            " ",
                            "#",
                            "9999",
                            "0",
                            "-",
                            ".",
                            ":",
                            "e999",
                            "T24:00",
                            "+",
                            "=\""
                        )
                        .Utf8()
            );
        }

        return [.. bytes];
    }
}
