using System.Globalization;
using System.Text;
using Forewarn.Files;

namespace Forewarn.Tests;

/// <summary>The fast ways of writing CSV, each beside the plain one.</summary>
public class CsvTwinTests
{
    [Fact]
    public void Twelve_digits_are_spelled_as_the_framework_spells_them()
    {
        var random = new SeededRandom(1, "digits");
        IEnumerable<double> Around(double value) => [Math.BitDecrement(value), value, Math.BitIncrement(value)];
        IEnumerable<double> OfSize(double size) =>
            [
                size * random.NextDouble(),
                -size * random.NextDouble(),
                size * random.Next(1000) / 1000,
                .. Around(size),
                .. Around(size * (1 - 5e-13)),
                .. Around(size * (Math.Floor(1e12 * random.NextDouble()) + 0.5) / 1e12),
            ];
        var text = new byte[32];

        foreach (double value in Enumerable.Range(0, 20_000).SelectMany(i => OfSize(Math.Pow(10, 2 - (i % 16)))))
        {
            int length = TwelveDigits.Write(value, text);

            Assert.Equal(
                value.ToString("G12", CultureInfo.InvariantCulture),
                Encoding.ASCII.GetString(text, 0, length)
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2048)]
    [InlineData(70_001)]
    public void A_table_that_threads_share_has_its_rows_in_order(int rows)
    {
        string[] names = ["Zoë", "a,b", "=1"];
        string[] fields = ["Zoë", "\"a,b\"", "'=1"];
        Table table = new Table("t", rows) { IsThreadSafe = true }
            .Whole("row", row => row)
            .Text("name", row => names[row / 5 % names.Length]);
        using var stream = new MemoryStream();

        CsvTableWriter.Write(table, stream, new Work(3));

        IEnumerable<string> lines = Enumerable
            .Range(0, rows)
            .Select(row => $"{row},{fields[row / 5 % names.Length]}\n");
        Assert.Equal("row,name\n" + string.Concat(lines), Encoding.UTF8.GetString(stream.ToArray()));
    }
}
