using System.Globalization;
using System.IO.Compression;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>
/// Damages sound files in seeded ways. Each must end in a result or a clear refusal, within a cap on memory.
/// FOREWARN_FUZZ_ROUNDS sets the rounds for each file, for a longer run.
/// </summary>
public sealed class FuzzTests
{
    private const long MostAllocatedBytes = 200 << 20;

    // No measure of speed: it only turns an endless loop into a failure that names its seed.
    private static readonly TimeSpan Endless = TimeSpan.FromMinutes(2);

    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("FOREWARN_FUZZ_ROUNDS") ?? "60",
        CultureInfo.InvariantCulture
    );

    private static readonly NodeIds Nodes = ContactFile.Read(Fixture.PathOf("nodes/moves.csv")).Contacts.Nodes;

    private static readonly string[] Insertions =
    [
        .. "\" , ; # - . : + = [ ] { } ( ) 0 9999 e999 -W null NA °".Split(' '),
        .. new[] { "", " ", "\n", "\r", "T24:00", "\0\0\0\0", "\u007F\u007F\u007F" },
    ];

    [Theory]
    [InlineData("workspace.rda", "")]
    [InlineData("matrix.csv", "weight weight")]
    [InlineData("date-range.csv", "")]
    [InlineData("iso-week.csv", "")]
    [InlineData("date-and-clock.csv", "")]
    [InlineData("year-and-week.csv", "time year+week")]
    [InlineData("intervals-end.csv", "until end")]
    [InlineData("on-off-rows.dat", "subject 1 place 3")]
    [InlineData("stays-hospital.csv", "subject 1 place 2 time 3")]
    [InlineData("two-part-id.csv", "source 1+2 target 3+4")]
    [InlineData("animal-first.csv", "")]
    [InlineData("placeholder-id.csv", "where event!=death missing-id 0")]
    public async Task Damaged_contacts_end_in_a_result_or_a_refusal(string file, string settings)
    {
        ReadOptions options = settings
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Chunk(2)
            .Aggregate(new ReadOptions { Threads = 1 }, (all, pair) => all.With(new Setting(pair[0]), pair[1]));
        await Fuzz(Unpacked(file), (bytes, seed) =>
        {
            ReadResult read = Read(bytes, options with { SkipBadRows = seed % 2 == 0 });
            Assert.True(read.HasLastingContacts || read.Rows == read.Contacts.Count + read.Skipped.Values.Sum());
            Assert.All(read.Warnings, Assert.NotEmpty);
        });
    }

    [Theory]
    [InlineData("nodes/holdings.geojson")]
    [InlineData("nodes/dms.csv")]
    [InlineData("nodes/dms-columns.csv")]
    [InlineData("nodes/wkt.csv")]
    [InlineData("nodes/utm-zones.csv")]
    [InlineData("nodes/two-species.csv")]
    [InlineData("nodes/list-wrapped.txt")]
    [InlineData("stays-from-to.csv")]
    public async Task Damaged_files_about_nodes_end_in_a_result_or_a_refusal(string file) =>
        await Fuzz(Unpacked(file), (bytes, seed) =>
        {
            var options = new ReadOptions { StandardInput = new MemoryStream(bytes) };
            object read = (seed % 5) switch
            {
                0 => IdListFile.Read("-", Nodes, options, new()),
                1 => CaseListFile.Read("-", new ListContext(Nodes, options, new())),
                2 => AttributesFile.ReadWithAllRows("-", new NodeIds([]), options, new()),
                _ => AttributesFile.Read("-", Nodes, options, new()),
            };
            var places = (read as AttributeTable)?.Attributes.Places ?? [];
            Assert.All(places, place => Assert.True(double.IsFinite(place?.X ?? 0) && double.IsFinite(place?.Y ?? 0)));
        });

    [Theory]
    [InlineData("workspace.rda")]
    [InlineData("moves-bzip2.rda")]
    [InlineData("xz.rds")]
    public async Task Damage_to_a_packed_file_never_changes_its_contacts(string file)
    {
        byte[] sound = File.ReadAllBytes(Fixture.PathOf(file));
        string expected = Read(sound).Spelled();

        await Fuzz(sound, (bytes, _) => Assert.Equal(expected, Read(bytes, new() { Threads = 1 }).Spelled()));
    }

    private static byte[] Unpacked(string file)
    {
        byte[] bytes = File.ReadAllBytes(Fixture.PathOf(file));
        if (bytes is not [0x1F, 0x8B, ..])
        {
            return bytes;
        }

        using var content = new MemoryStream();
        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        gzip.CopyTo(content);
        return content.ToArray();
    }

    private static async Task Fuzz(byte[] sound, Action<byte[], int> read)
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            byte[] bytes = Damaged(sound, new Random(seed));
            Task round = Task.Run(() =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? error = Record.Exception(() => read(bytes, seed));
                Assert.True(error is null or ForewarnException, $"Seed {seed}: {error}");
                Assert.True(
                    GC.GetAllocatedBytesForCurrentThread() - before < MostAllocatedBytes,
                    $"Seed {seed}: memory"
                );
            });
            Assert.True(await Task.WhenAny(round, Task.Delay(Endless)) == round, $"Seed {seed} never ends.");
            await round;
        }
    }

    private static byte[] Damaged(byte[] sound, Random random)
    {
        List<byte> bytes = [.. sound];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int run = Math.Min(bytes.Count - at, random.Next(1, 20));
            switch (random.Next(6))
            {
                case 0:
                    bytes.RemoveRange(at, run);
                    break;
                case 1:
                    bytes.InsertRange(at, Insertions[random.Next(Insertions.Length)].Utf8());
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, run));
                    break;
                case 3:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }

        return [.. bytes];
    }
}
