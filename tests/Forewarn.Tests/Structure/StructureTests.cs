using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Forewarn.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public sealed partial class StructureTests
{
    private static readonly string[] Libraries =
    [
        "Forewarn",
        "Forewarn.Files",
        "Forewarn.Reports",
        "Forewarn.Workflows",
    ];

    public static TheoryData<string> LibraryNames => [.. Libraries];

    public static TheoryData<string> ProjectNames => [.. SourceProject.Names];

    [Theory]
    [MemberData(nameof(ProjectNames))]
    public void The_folders_of_a_project_depend_one_way(string project)
    {
        Dictionary<(string From, string To), string> uses = new SourceProject(project).FolderDependencies();
        Assert.NotEmpty(uses);
        string[] cycles = [.. OnCycles([.. uses.Keys]).Select(use => $"{use.From} -> {use.To}: {uses[use]}")];
        Assert.True(cycles.Length == 0, string.Join('\n', cycles));
    }

    [Fact]
    public void A_cycle_is_found_however_long_it_is() =>
        Assert.Equal(
            [("a", "b"), ("b", "c"), ("c", "a")],
            OnCycles([("x", "a"), ("a", "b"), ("b", "c"), ("c", "a"), ("c", "y")])
        );

    [Theory]
    [MemberData(nameof(LibraryNames))]
    public void No_library_names_a_flag(string library)
    {
        IEnumerable<string> flags =
            from tree in new SourceProject(library).Trees
            from token in tree.GetRoot().DescendantTokens()
            where Flag().IsMatch(token.ValueText)
            select $"{Path.GetFileName(tree.FilePath)}: {token}";
        Assert.Empty(flags);
    }

    [Theory]
    [MemberData(nameof(LibraryNames))]
    public void No_front_end_sees_the_internals_of_a_library(string library)
    {
        IEnumerable<string> friends = Assembly
            .Load(library)
            .GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);
        Assert.Empty(friends.Except([.. Libraries, "Forewarn.Tests", "Forewarn.Benchmarks"]));
    }

    /// <summary>The dependencies from whose end a way leads back to their start.</summary>
    private static IEnumerable<(string From, string To)> OnCycles((string From, string To)[] uses)
    {
        bool Leads(string from, string goal, HashSet<string> seen)
        {
            if (!seen.Add(from))
            {
                return false;
            }

            return from == goal || uses.Any(use => use.From == from && Leads(use.To, goal, seen));
        }

        return uses.Where(use => Leads(use.To, use.From, []));
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]")]
    private static partial Regex Flag();
}
