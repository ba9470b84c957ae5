using Microsoft.AspNetCore.Http;
using HttpResults = Microsoft.AspNetCore.Http.Results;

namespace Forewarn.Serving;

/// <summary>The page's own files, which are embedded in the program. No request is ever mapped to a path.</summary>
internal static class PageFiles
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
    };

    public static IResult Get(string name)
    {
        if (!Types.TryGetValue(Path.GetExtension(name), out string? type))
        {
            return HttpResults.NotFound();
        }

        return name switch
        {
            "report-map.js" => HttpResults.Text(ReportMap.Module, type),
            "report-map.css" => HttpResults.Text(ReportMap.Style, type),
            _ => typeof(PageFiles).Assembly.GetManifestResourceStream(name) is Stream content
                ? HttpResults.Stream(content, type)
                : HttpResults.NotFound(),
        };
    }
}
