namespace Forewarn.Tests;

/// <summary>The files of the checkout in which the tests were built.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Forewarn.slnx")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("No folder above the tests holds Forewarn.slnx.");
        }

        return folder.FullName;
    }
}
