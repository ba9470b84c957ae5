namespace Forewarn.Tests;

/// <summary>Seeded small networks with test results, on numeric time.</summary>
internal static class SmallOutbreaks
{
    public static readonly Work OneThread = new(1);

    public static ContactLog Network(SeededRandom random, int nodes, int contacts, int firstDay, int lastDay)
    {
        var builder = new ContactLogBuilder();
        for (int node = 0; node < nodes; node++)
        {
            // Long ago, so that every node is known.
            builder.Add($"{node}", $"{(node + 1) % nodes}", Moment.FromNumber(firstDay - 20));
        }

        for (int contact = 0; contact < contacts; contact++)
        {
            int source = random.Next(nodes);
            int target = (source + 1 + random.Next(nodes - 1)) % nodes;
            builder.Add($"{source}", $"{target}", Moment.FromNumber(firstDay + random.Next(lastDay - firstDay + 1)));
        }

        return builder.Build();
    }

    public static TestResult Result(int node, int day, bool isPositive) =>
        new(node, Moment.FromNumber(day), isPositive, "");

    public static Moment Day(int day) => Moment.FromNumber(day);

    public static NodeEvent Event(int node, NodeEventKind kind, int day) => new(node, kind, Day(day), $"{kind}");

    public static void AssertClose(double[] expected, double[] actual, double tolerance)
    {
        double worst = expected.Zip(actual, (one, other) => Math.Abs(one - other)).Max();
        Assert.True(worst <= tolerance, $"Off by {worst:0.000}: expected {Spelled(expected)}, got {Spelled(actual)}");
    }

    private static string Spelled(double[] values) => string.Join(" ", values.Select(value => $"{value:0.000}"));
}
