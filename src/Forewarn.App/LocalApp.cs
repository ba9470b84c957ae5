using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Forewarn.Serving;

/// <summary>An investigation in the browser, served to this computer alone.</summary>
public static class LocalApp
{
    private const int MostRequestBytes = 1 << 20;

    /// <summary>Serves a case until it is cancelled, or the process is asked to end.</summary>
    /// <param name="folder">The case's folder. It is made if it does not exist.</param>
    /// <param name="port">The port on 127.0.0.1, or 0 for any that is free.</param>
    /// <param name="commandOf">Turns the words after <c>forewarn</c> into a line to paste into a shell.</param>
    /// <param name="listening">Given the link, with its secret token, once the app answers.</param>
    /// <param name="cancellationToken">Stops the app.</param>
    /// <exception cref="ForewarnException">The folder or the port cannot be used.</exception>
    public static async Task ServeAsync(
        string folder,
        int port,
        Func<IEnumerable<string>, string> commandOf,
        Action<Uri> listening,
        CancellationToken cancellationToken = default
    )
    {
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new ForewarnException(Invariant($"{new Setting("port")} goes from 0 to 65535, not {port}."));
        }

        using CaseFolder caseFolder = CaseFolder.Open(folder);
        await using var shelf = new CaseShelf(caseFolder, commandOf);
        await using WebApplication server = Build(port);
        var guards = new Guards();
        var routes = new Routes(shelf);
        server.Use(guards.Check);
        server.Use(routes.ShowProblems);
        server.UseRouting();
        routes.Map(server);
        try
        {
            await server.StartAsync(cancellationToken);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new ForewarnException(
                Invariant($"Port {port} is in use, or closed to you. Give {new Setting("port")} 0 to take a free one."),
                error
            );
        }

        listening(new Uri($"{server.Urls.Single()}/{guards.Token}/"));
        await server.WaitForShutdownAsync(cancellationToken);
    }

    // The empty builder reads no environment variable or settings file, so nothing can add an address to listen on.
    private static WebApplication Build(int port)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
            });
        builder.Services.AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            JsonSerializerOptions options = json.SerializerOptions;
            options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
            options.RespectNullableAnnotations = true;
            options.RespectRequiredConstructorParameters = true;
        });
        return builder.Build();
    }
}
