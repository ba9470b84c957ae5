using CsCheck;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>Rows that an export holds but that are no further movements.</summary>
public sealed class RepeatedRowTests
{
    [Fact]
    public void Exports_that_overlap_give_the_contacts_of_the_whole() =>
        Seeded.Check(
            Gen.Select(Gen.Int[0, 5], Gen.Int[6, 9], Gen.Int[1, 28])
                .Array[30, 400]
                .Select(Gen.Int[8, 14], Gen.Int[0, 7]),
            drawn =>
            {
                var (moves, cut, overlap) = drawn;
                string Export(int first, int last) =>
                    Table(
                        moves
                            .Where(move => move.Item3 >= first && move.Item3 <= last)
                            .Select(move => $"n{move.Item1},n{move.Item2},{move.Item3}")
                    );
                int twice = moves.Count(move => move.Item3 > cut - overlap && move.Item3 <= cut);

                ReadResult parts = Joined(Export(1, cut), Export(cut - overlap + 1, 28));

                Assert.Equal(Read(Export(1, 28)).Spelled().Split(' ').Order(), parts.Spelled().Split(' ').Order());
                Assert.Equal(twice, parts.Skipped.GetValueOrDefault("repeated_row"));
            }
        );

    [Fact]
    public void A_row_that_two_species_share_is_two_movements()
    {
        ReadResult read = Joined(
            Table(["A,B,1", "B,C,2", "C,D,3", "D,E,4"]),
            Table(["A,C,1", "B,C,2", "B,D,3", "A,E,4"])
        );

        Assert.Equal(8, read.Contacts.Count);
    }

    [Theory]
    [InlineData("status", "Done", "Cancelled", "status!=Cancelled")]
    [InlineData("deleted_at", "", "2020-02-01", "deleted_at=")]
    [InlineData("Storniert", "nein", "ja", "Storniert!=ja")]
    public void A_mark_far_down_the_file_is_found(string name, string usual, string mark, string answer)
    {
        string text = $"from,to,date,{name}\n{string.Concat(Enumerable.Repeat($"A,B,2020-01-05,{usual}\n", 900))}";
        string marked = text + $"B,C,2020-01-06,{mark}\n";

        Assert.Equal(900, Read(text).Contacts.Count);
        Assert.Equal(answer, Assert.Throws<ForewarnException>(() => Read(marked)).Questions[0].Choices[0].Value);
        Assert.Equal(900, Read(marked, new() { Where = [answer] }).Contacts.Count);
    }

    private static string Table(IEnumerable<string> rows) => "from,to,t\n" + string.Join('\n', rows);

    private static ReadResult Joined(string one, string other) =>
        Read(Zip(("a.csv", one.Utf8()), ("b.csv", other.Utf8())));
}
