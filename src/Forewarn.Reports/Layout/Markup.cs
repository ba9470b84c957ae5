using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Forewarn.Reports;

/// <summary>Turns a page into one HTML file through Razor, which escapes all text.</summary>
internal static class Markup
{
    public static string Style { get; } = Resource("report.css");

    public static string Script { get; } = Resource("report.js");

    /// <summary>Makes the browser refuse every request and every script but ours, whatever the data hold.</summary>
    public static string Policy { get; } =
        $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    public static string Render(Page page)
    {
        using var renderer = new HtmlRenderer(new NoServices(), NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(Host.Content)] = PageTemplate.Of(page) }
        );
        return renderer
            .Dispatcher.InvokeAsync(() =>
                "<!DOCTYPE html>\n" + renderer.BeginRenderingComponent<Host>(parameters).ToHtmlString() + "\n"
            )
            .GetAwaiter()
            .GetResult();
    }

    /// <summary>At least the bytes that the text takes once it is escaped.</summary>
    public static int EncodedLength(string text)
    {
        int length = 0;
        foreach (char letter in text)
        {
            length += letter is < ' ' or > '~' or '<' or '>' or '&' or '"' or '\'' or '+' ? 8 : 1;
        }

        return length;
    }

    // Browsers hash a script after turning its line ends into line feeds.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Razor's components and their parameters are always public, so the templates are fragments and this hosts them.</summary>
    private sealed class Host : ComponentBase
    {
        public RenderFragment? Content { get; private set; }

        public override Task SetParametersAsync(ParameterView parameters)
        {
            Content = parameters.GetValueOrDefault<RenderFragment>(nameof(Content));
            return base.SetParametersAsync(ParameterView.Empty);
        }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }

    private sealed class NoServices : IServiceProvider
    {
        public object? GetService(Type serviceType) => null;
    }
}
