namespace Forewarn.Tests;

/// <summary>A class of tests that each open a small outbreak in a browser.</summary>
public abstract class AppScreenTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    private RunningApp? app;

    internal Sandbox Sandbox { get; } = new();

    internal RunningApp App => app!;

    internal Chromium Browser => chromium;

    public async ValueTask InitializeAsync()
    {
        chromium.SkipIfAbsent();
        app = await RunningApp.StartWithOutbreak(Sandbox.PathOf("case"));
    }

    public async ValueTask DisposeAsync()
    {
        await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
        Sandbox.Dispose();
        GC.SuppressFinalize(this);
    }

    internal Task<AppTab> Open(string screen, int width = 1280) =>
        AppTab.Open(chromium, new Uri(App.Link, $"#{screen}"), width);
}
