using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Forewarn.Tests;

/// <summary>The packages in the folder that FOREWARN_PACKAGES names, as <c>dotnet pack</c> wrote them.</summary>
public sealed partial class PackageTests
{
    private const string Notices = "THIRD-PARTY-NOTICES.txt";

    [Fact]
    public void The_tool_carries_the_notice_of_every_library_that_it_ships()
    {
        using ZipArchive tool = ZipFile.OpenRead(Packages("Forewarn.Cli.*.nupkg").Single());
        string notices = Text(tool, $"tools/net10.0/any/{Notices}");
        JsonObject libraries = JsonNode.Parse(Text(tool, "tools/net10.0/any/Forewarn.Cli.deps.json"))![
            "libraries"
        ]!.AsObject();
        string[] shipped =
        [
            .. libraries.Where(library => (string?)library.Value!["type"] == "package").Select(library => library.Key),
        ];

        Assert.Contains(shipped, library => library.StartsWith("Snappier/", StringComparison.Ordinal));
        Assert.All(shipped, library =>
            Assert.Contains($"\n{library.Replace('/', ' ')} (", notices, StringComparison.Ordinal)
        );
        Assert.Matches("Google, Inc. and Snappier Authors\n\nRedistribution and use", notices);
    }

    [Fact]
    public void Every_package_has_the_notices_and_a_readme_whose_links_lead_somewhere()
    {
        string[] files = Packages("*.nupkg");
        Assert.True(files.Length >= 5);
        foreach (string file in files)
        {
            using ZipArchive package = ZipFile.OpenRead(file);
            Assert.Contains("MathNet.Numerics", Text(package, Notices), StringComparison.Ordinal);
            Assert.Contains("Permission is hereby granted", Text(package, "LICENSE"), StringComparison.Ordinal);

            string readme = Text(package, "README.md");
            Assert.DoesNotMatch(@"\]\((?!https://|#)", readme);
            Assert.NotEmpty(NamedPage().Matches(readme));
            Assert.All(NamedPage().Matches(readme), page => Assert.NotNull(package.GetEntry(page.Groups[1].Value)));
        }
    }

    private static string[] Packages(string pattern)
    {
        string? folder = Environment.GetEnvironmentVariable("FOREWARN_PACKAGES");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "FOREWARN_PACKAGES does not name a folder of packages.");
        return Directory.GetFiles(folder, pattern);
    }

    private static string Text(ZipArchive package, string name)
    {
        ZipArchiveEntry? entry = package.GetEntry(name);
        Assert.True(entry is not null, $"The package has no {name}.");
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\[`(docs/[^`]*)`\]")]
    private static partial Regex NamedPage();
}
