using System.Security.Cryptography;
using System.Text;

namespace Forewarn.Reports;

/// <summary>The style sheet and the script that a page carries within itself.</summary>
internal sealed class PageAssets
{
    private PageAssets(params string[] names)
    {
        Style = string.Concat(names.Select(name => Resource($"{name}.css")));
        Script = string.Concat(names.Select(name => Resource($"{name}.js")));
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));
        Policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
    }

    /// <summary>The map's script, with the helpers that it takes from the report's, for another page.</summary>
    public static string MapModule =>
        new PageAssets("report", "map").Script + "export { OutbreakMap, Terrain, unpack };";

    public static string MapStyle => Resource("map.css");

    public string Style { get; }

    public string Script { get; }

    /// <summary>Makes the browser refuse every request and every script but ours, whatever the data hold.</summary>
    public string Policy { get; }

    public static PageAssets Of(Page page) =>
        page.Blocks.OfType<OutbreakMap>().Any() ? new("report", "map") : new("report");

    // Browsers hash a script after turning its line ends into line feeds.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
