using System.Diagnostics;
using Forewarn.Files;
using static Forewarn.Tests.Reader;

namespace Forewarn.Tests;

/// <summary>Files that R itself writes, compared with the CSV that it writes of the same table.</summary>
public sealed class RFileTests(RFileTests.WrittenByR files) : IClassFixture<RFileTests.WrittenByR>
{
    private static readonly ReadOptions Weighted = new() { Weight = "animals" };

    [Theory]
    [InlineData("gzip.rds")]
    [InlineData("bzip2.rds")]
    [InlineData("xz.rds")]
    [InlineData("plain.rds")]
    [InlineData("version2.rds")]
    [InlineData("factors.rds")]
    [InlineData("latin1.rds")]
    [InlineData("integer-dates.rds")]
    [InlineData("midnight-in-rome.rds")]
    [InlineData("tibble.rds")]
    [InlineData("reordered.rds")]
    [InlineData("list.rds")]
    [InlineData("list-columns.rds")]
    [InlineData("short-forms.rds")]
    [InlineData("numeric-ids.rds")]
    [InlineData("workspace.rda")]
    public void A_data_frame_reads_as_its_CSV_does(string name)
    {
        ReadResult expected = ContactFile.Read(files.PathOf(Path.ChangeExtension(name, "csv")), Weighted);

        ReadResult read = ContactFile.Read(files.PathOf(name), Weighted);

        Assert.Equal(expected.Spelled(), read.Spelled());
        Assert.Equal(expected.Skipped, read.Skipped);
    }

    [Fact]
    public void A_matrix_is_read_as_flows() =>
        Assert.Equal(
            "A>B@1:2.5 B>C@1:1 C>A@1:4",
            ContactFile.Read(files.PathOf("matrix.rds"), new() { Weight = "weight" }).Spelled()
        );

    [Fact]
    public void What_cannot_be_read_or_may_be_wrong_is_said()
    {
        Refuses(() => ContactFile.Read(files.PathOf("ascii.rds")), "ascii = TRUE");
        Refuses(() => ContactFile.Read(files.PathOf("function.rds")), "no data frame");
        Fixture.Says(string.Concat(ContactFile.Read(files.PathOf("no-zone.rds")).Warnings), "names no time zone");
        Fixture.Says(string.Concat(ContactFile.Read(files.PathOf("list-columns.rds")).Notes), "'notes'", "'parts'");
    }

    [Fact]
    public void One_workspace_serves_for_the_contacts_and_the_attributes()
    {
        string path = Fixture.PathOf("workspace.rda");
        ReadResult read = ContactFile.Read(path);

        AttributeTable table = AttributesFile.Read(path, read.Contacts.Nodes, new(), new());

        Assert.Equal("South", table.Attributes.Regions![table.Nodes.IndexOf("007")]);
        Fixture.Says(string.Concat(read.Notes), "Not read", "'holdings'");
    }

    /// <summary>Runs the script once, if R is installed.</summary>
    public sealed class WrittenByR : IDisposable
    {
        private readonly Sandbox sandbox = new();
        private readonly bool hasR;

        public WrittenByR()
        {
            var start = new ProcessStartInfo("Rscript", [Fixture.PathOf("r-files.R")])
            {
                WorkingDirectory = sandbox.Root,
                RedirectStandardError = true,
                Environment = { ["LC_ALL"] = "C.UTF-8" },
            };
            try
            {
                using Process r = Process.Start(start)!;
                string errors = r.StandardError.ReadToEnd();
                r.WaitForExit();
                Assert.True(r.ExitCode == 0, errors);
                hasR = true;
            }
            catch (System.ComponentModel.Win32Exception)
            {
                hasR = false;
            }
        }

        public string PathOf(string name)
        {
            Assert.SkipUnless(hasR, "Rscript is not installed.");
            return sandbox.PathOf(name);
        }

        public void Dispose() => sandbox.Dispose();
    }
}
