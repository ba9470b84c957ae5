namespace Forewarn.Files;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    public static bool AreSame(string path, string other) =>
        string.Equals(
            Of(path),
            Of(other),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    /// <summary>The full path with every symbolic link in it followed, as far as it exists.</summary>
    private static string Of(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path), ref links);
    }

    private static string Follow(string path, ref int links)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not string parent)
        {
            return path;
        }

        string folder = Follow(parent, ref links);
        string here = Path.Combine(folder, Path.GetFileName(path));
        if (links == MostLinks || new FileInfo(here).LinkTarget is not string target)
        {
            return here;
        }

        links++;
        return Follow(Path.GetFullPath(target, folder), ref links);
    }
}
