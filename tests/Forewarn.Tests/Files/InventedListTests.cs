using CsCheck;
using Forewarn.Files;

namespace Forewarn.Tests;

/// <summary>Lists in languages that nobody speaks. Each gives its true cases or a question, and never a wrong set.</summary>
public sealed class InventedListTests
{
    private const int Lists = 3_000;

    private static readonly NodeIds Nodes = ContactLog.NumberNodes(
        [.. Enumerable.Range(10, 60).Select(i => $"H{i}")],
        out _
    );

    [Fact]
    public void No_list_gives_a_wrong_set_of_cases_and_the_answers_give_the_right_one()
    {
        int unasked = 0;
        int asked = 0;
        Seeded.Check(
            Gen.Int,
            seed =>
            {
                var list = new InventedList(new Random(seed));
                try
                {
                    Assert.True(list.Cases == Read(list.Text, new()), list.Text);
                    unasked++;
                }
                catch (ForewarnException error)
                {
                    Assert.NotEmpty(error.Questions);
                    asked++;
                }

                Assert.True(list.Cases == Read(list.Text, list.Answers), list.Text);
            },
            Lists
        );

        // A reader that always asks would pass the rest.
        Assert.True(unasked > Lists / 10 && asked > Lists / 10, $"{unasked} were read and {asked} asked about.");
    }

    private static string Read(string text, CaseColumns given)
    {
        var options = new ReadOptions { StandardInput = new MemoryStream(text.Utf8()) };
        CaseList read = CaseListFile.Read("-", new ListContext(Nodes, options, given));
        return string.Join(" ", read.Results.Where(one => one.IsPositive).Select(one => Nodes[one.Node]));
    }

    private sealed class InventedList
    {
        private readonly Random random;

        public InventedList(Random random)
        {
            this.random = random;
            string[] ids = [.. Nodes.OrderBy(_ => random.Next()).Take(OneOf(1, 2, 3, 5, 12, 50))];
            bool hasResult = random.Next(4) > 0;
            double share = hasResult ? OneOf(0, 0.1, 0.5, 0.9) : 1;
            bool[] isCase = Array.ConvertAll(ids, _ => random.NextDouble() < share);
            List<(string Name, string[] Cells)> columns =
            [
                (OneOf("node", "holding", Word()), ids),
                (OneOf("date", "Sample date", Word()), Array.ConvertAll(ids, _ => $"2025-03-{random.Next(10, 29)}")),
            ];
            if (hasResult)
            {
                string name = OneOf("result", "PCR", "status", Word(), Word(), $"{Word()} {Word()}", $"lab {Word()}");
                columns.Add((name, Results(isCase, name)));
            }

            columns.AddRange(
                Enumerable.Range(0, random.Next(4)).Select(_ => Extra(ids.Length)).DistinctBy(one => one.Name)
            );
            columns = [.. columns.OrderBy(_ => random.Next())];
            char mark = OneOf(',', ';', '\t');
            IEnumerable<string> rows = ids.Select((_, row) => string.Join(mark, columns.Select(one => one.Cells[row])));
            Text = string.Join('\n', rows.Prepend(string.Join(mark, columns.Select(one => one.Name))));
            Cases = string.Join(" ", ids.Where((_, row) => isCase[row]));
        }

        public string Text { get; }

        public string Cases { get; }

        /// <summary>What a user who knows the list would say.</summary>
        public CaseColumns Answers { get; private set; } = new() { Result = "none" };

        private string[] Results(bool[] isCase, string name)
        {
            string yes = Word();
            string no = Word();
            string[] Named(string positive, string negative)
            {
                Answers = new()
                {
                    Result = name,
                    Positive = [positive],
                    Negative = [negative],
                };
                return Array.ConvertAll(isCase, one => one ? positive : negative);
            }

            string[] Measured(string threshold, Func<bool, string> cell)
            {
                Answers = new() { Result = name, Positive = [threshold] };
                return Array.ConvertAll(isCase, one => cell(one));
            }

            string[] Annotated()
            {
                string[] cells = Array.ConvertAll(isCase, one => $"{(one ? yes : no)} ({Word()} {random.Next(900)})");
                Answers = new()
                {
                    Result = name,
                    Positive = [yes, .. cells.Where((_, row) => isCase[row])],
                    Negative = [no],
                };
                return cells;
            }

            return random.Next(10) switch
            {
                0 => Named("positive", "negative"),
                1 => Named("positive", no),
                2 => Named($"{yes} {no}", $"{yes} {Word()} {no}"),
                3 => Named(
                    OneOf("1", "yes", "+", "x", "TRUE"),
                    OneOf("0", "2", "no", "-", isCase.Contains(true) ? "" : "N")
                ),
                4 => Named($"{yes}_101", $"{no}_102"),
                5 => Measured("<35", one => Invariant($"{random.Next(one ? 150 : 360, one ? 340 : 450) / 10.0}")),
                6 => Measured(">0", one => Invariant($"{(one ? random.Next(1, 90_000) : 0)}")),
                7 => Annotated(),
                _ => Named(yes, no),
            };
        }

        private (string Name, string[] Cells) Extra(int rows)
        {
            string[] few = [Word(), Word(), Word()];
            string[] Column(Func<int, string> cell) => [.. Enumerable.Range(0, rows).Select(cell)];
            return random.Next(6) switch
            {
                0 => ("vet", Column(_ => "Dr " + OneOf(few))),
                1 => ("county", Column(_ => OneOf(few))),
                2 => ("herd size", Column(_ => Invariant($"{random.Next(500)}"))),
                3 => (Word(), Column(row => Invariant($"S25-{1000 + row}"))),
                4 => (Word(), Column(_ => $"{Word()} {Word()}")),
                _ => (Word(), Column(_ => OneOf(few))),
            };
        }

        private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private string Word() =>
            string.Concat(
                Enumerable
                    .Range(0, random.Next(3, 5))
                    .Select(_ => $"{OneOf([.. "bdgklmłrštvzж"])}{OneOf([.. "aeiouyø"])}")
            );
    }
}
