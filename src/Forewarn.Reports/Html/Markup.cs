using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Forewarn.Reports;

/// <summary>Turns a page into one HTML file through Razor, which escapes all text.</summary>
internal static class Markup
{
    public static string Version { get; } = typeof(Markup).Assembly.GetName().Version!.ToString(3);

    public static string Render(Page page) =>
        $"<!DOCTYPE html>\n{Render(PageTemplate.Of(page, PageAssets.Of(page)))}\n";

    public static string Render(RenderFragment content)
    {
        using var renderer = new HtmlRenderer(new HostServices(), NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(Host.Content)] = content }
        );
        return renderer
            .Dispatcher.InvokeAsync(() => renderer.BeginRenderingComponent<Host>(parameters).ToHtmlString())
            .GetAwaiter()
            .GetResult();
    }

    /// <summary>Razor's components are always public, so the templates are fragments and this hosts them.</summary>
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

    /// <summary>Razor's own way to create a component compiles code, which slows a small run.</summary>
    private sealed class HostServices : IServiceProvider, IComponentActivator
    {
        public object? GetService(Type serviceType) => serviceType == typeof(IComponentActivator) ? this : null;

        public IComponent CreateInstance(Type componentType) => (IComponent)Activator.CreateInstance(componentType)!;
    }
}
