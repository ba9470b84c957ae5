using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Forewarn.Tests;

/// <summary>Compiles C# as a user's project would.</summary>
internal static class Compiler
{
    public const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The framework and the packages that the tests run with, without Forewarn's own libraries.</summary>
    public static IReadOnlyList<MetadataReference> Dependencies { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(file => !Path.GetFileName(file).StartsWith("Forewarn", StringComparison.Ordinal))
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    /// <summary>Forewarn's libraries in a folder.</summary>
    public static IEnumerable<MetadataReference> LibrariesIn(string folder) =>
        Directory.GetFiles(folder, "Forewarn*.dll").Select(file => MetadataReference.CreateFromFile(file));

    /// <summary>
    /// Compiles a program against the libraries in a folder, and runs it in a sandbox with those that were built
    /// beside the tests. Returns what it printed.
    /// </summary>
    public static string Run(string source, string librariesFolder, Sandbox sandbox)
    {
        var compilation = CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(source)],
            [.. Dependencies, .. LibrariesIn(librariesFolder)],
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)
        );

        // Without a list of its dependencies, the runtime looks for them beside the program.
        string folder = Directory.CreateDirectory(sandbox.PathOf("program")).FullName;
        foreach (string library in Directory.GetFiles(AppContext.BaseDirectory, "*.dll"))
        {
            File.Copy(library, Path.Combine(folder, Path.GetFileName(library)), overwrite: true);
        }

        string program = Path.Combine(folder, "Example.dll");
        EmitResult result = compilation.Emit(program);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));

        string runtime = Path.ChangeExtension(Programs.Tool, "runtimeconfig.json");
        string[] args = ["exec", "--runtimeconfig", runtime, program];
        return Programs
            .Run(new ProcessStartInfo(Programs.Require("dotnet"), args) { WorkingDirectory = sandbox.Root })
            .CleanOutput();
    }
}
