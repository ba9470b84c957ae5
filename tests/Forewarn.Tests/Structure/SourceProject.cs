using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Forewarn.Tests;

/// <summary>The syntax trees of one project under src. Its namespace is flat, so rules go by folder.</summary>
internal sealed class SourceProject
{
    private const string TopFolder = "(top)";

    private readonly string name;
    private readonly string root;

    public SourceProject(string name)
    {
        this.name = name;
        root = Repository.PathOf($"src/{name}");
        IEnumerable<string> files = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(file => FolderOf(file) is not ("bin" or "obj"));
        Trees = [.. files.Select(Parse)];
        Assert.NotEmpty(Trees);
    }

    public static IEnumerable<string> Names =>
        Directory.GetDirectories(Repository.PathOf("src"), "Forewarn*").Select(folder => Path.GetFileName(folder));

    public IReadOnlyList<SyntaxTree> Trees { get; }

    /// <summary>For each folder that uses something declared in another, one such use.</summary>
    public Dictionary<(string From, string To), string> FolderDependencies()
    {
        CSharpCompilation compilation = Compile();
        Dictionary<(string From, string To), string> uses = [];
        foreach (SyntaxTree tree in Trees)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            string from = FolderOf(tree.FilePath);
            foreach (SimpleNameSyntax mention in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                ISymbol? symbol = model.GetSymbolInfo(mention).Symbol;
                if (symbol is not INamespaceSymbol && symbol?.Locations.FirstOrDefault()?.SourceTree is SyntaxTree home)
                {
                    uses.TryAdd((from, FolderOf(home.FilePath)), $"{Path.GetFileName(tree.FilePath)} uses {mention}");
                }
            }
        }

        return uses.Where(use => use.Key.From != use.Key.To).ToDictionary();
    }

    private static SyntaxTree Parse(string file) => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file);

    private string FolderOf(string file) =>
        Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar) switch
        {
            ["Investigating", string part, _, ..] => $"Investigating/{part}",
            [string folder, _, ..] => folder,
            _ => TopFolder,
        };

    // What generators add is missing, which leaves a few names unbound and no folder's own.
    private CSharpCompilation Compile()
    {
        string usings = Directory
            .GetFiles(Path.Combine(root, "obj"), "*.GlobalUsings.g.cs", SearchOption.AllDirectories)
            .MaxBy(File.GetLastWriteTimeUtc)!;
        IEnumerable<MetadataReference> others = Compiler
            .LibrariesIn(AppContext.BaseDirectory)
            .Where(library => Path.GetFileNameWithoutExtension(library.Display) != name);
        return CSharpCompilation.Create(
            name,
            [.. Trees, Parse(usings)],
            [.. Compiler.Dependencies, .. others],
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
    }
}
