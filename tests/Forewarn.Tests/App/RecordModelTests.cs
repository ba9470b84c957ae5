using System.Text.Json.Nodes;

namespace Forewarn.Tests;

/// <summary>
/// Random imports, edits, undos and restarts, after each of which the record must equal a plain model.
/// </summary>
public sealed class RecordModelTests : IAsyncLifetime
{
    private const int Steps = 80;

    private readonly Sandbox sandbox = new();
    private readonly Test[] tests =
    [
        .. from farm in Enumerable.Range(1, 3)
        from day in Enumerable.Range(13, 2)
        select new Test($"farm-0{farm}", $"2024-06-{day}"),
    ];
    private RunningApp app = null!;
    private Random random = null!;

    public async ValueTask InitializeAsync() => app = await RunningApp.Start(sandbox.PathOf("case"));

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        sandbox.Dispose();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task The_record_always_equals_the_model(int seed)
    {
        random = new Random(seed);

        // With a date that cannot be read, no time goes on ranking.
        await app.Post("settings/model", new { today = "never" });
        await app.Add("holdings", "farms.csv", AppInputs.Holdings);
        for (int step = 0; step < Steps; step++)
        {
            Test test = tests[random.Next(tests.Length)];
            await (
                random.Next(10) switch
                {
                    < 4 => Import(),
                    < 6 => TypeOrCorrect(test),
                    < 9 => UndoOrRestore(test),
                    _ => Restart(),
                }
            );
            IEnumerable<Test> standing = tests.Where(one => one.Shown is not null);
            Assert.Equal(
                standing.Select(one => $"{one.Node} {one.Shown!.Result} {one.Date}").Order(),
                (await app.Entries()).Order()
            );
        }
    }

    private string AnyResult() => random.Next(2) == 0 ? "positive" : "negative";

    private async Task Import()
    {
        foreach (Test test in tests.Where(_ => random.Next(3) == 0))
        {
            test.AtLaboratory = random.Next(3) == 0 ? null : AnyResult();
        }

        tests[0].AtLaboratory ??= AnyResult();
        IEnumerable<string> rows = tests
            .Where(test => test.AtLaboratory is not null)
            .Select(test => $"{test.Node},{test.Date},{test.AtLaboratory}\n");
        await app.Drop("cases", "lab.csv", "holding,date,result\n" + string.Concat(rows));
        int choice = random.Next(6);
        if (choice == 0)
        {
            await app.Post("import/close");
            return;
        }

        if (choice == 1)
        {
            await Restart();
        }

        bool keepsGone = choice == 2;
        await app.Accept(keepsGone);
        Array.ForEach(tests, test => test.TakeFromLaboratory(keepsGone));
    }

    private async Task TypeOrCorrect(Test test)
    {
        string result = AnyResult();
        await (
            test.Shown is null
                ? app.Enter(test.Node, result, test.Date)
                : app.Correct(await NumberOf(test), test.Node, result, test.Date)
        );
        test.Shown = new Said(result, test.Shown?.Listed);
    }

    private async Task UndoOrRestore(Test test)
    {
        if (test.Shown is Said shown)
        {
            int number = await NumberOf(test);
            await app.Post($"entries/{number}/undo");
            test.Undone.Push((number, shown));
            test.Shown = null;
        }
        else if (test.Undone.TryPop(out var undone))
        {
            await app.Post($"entries/{undone.Number}/restore");
            test.Shown = undone.Said;
        }
    }

    private async Task Restart()
    {
        await app.DisposeAsync();
        if (random.Next(2) == 0)
        {
            string log = sandbox.PathOf("case/entries.jsonl");
            File.AppendAllText(log, """{"at":"2024-06-14T10:00:00+00:00","action":"add","entr""");
        }

        app = await RunningApp.Start(sandbox.PathOf("case"));
        await app.FilesRead();
    }

    private async Task<int> NumberOf(Test test)
    {
        JsonArray rows = (await app.Get($"record?text={test.Node} {test.Date}&kind={test.Shown!.Result}"))[
            "rows"
        ]!.AsArray();
        return (int)Assert.Single(rows)!["entry"]!["number"]!;
    }

    /// <summary>What the record says of a test, and what a list last said of it.</summary>
    private sealed record Said(string Result, string? Listed);

    private sealed record Test(string Node, string Date)
    {
        public string? AtLaboratory { get; set; }

        public Said? Shown { get; set; }

        public Stack<(int Number, Said Said)> Undone { get; } = [];

        public void TakeFromLaboratory(bool keepsGone)
        {
            if (AtLaboratory is not string result)
            {
                Shown = keepsGone || Shown?.Listed is null ? Shown : null;
                return;
            }

            bool isNews = Shown?.Listed is string listed
                ? listed != result
                : Shown?.Result == result || Undone.All(undone => undone.Said.Listed != result);
            Shown = isNews ? new Said(result, result) : Shown;
        }
    }
}
