using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using HttpResults = Microsoft.AspNetCore.Http.Results;

namespace Forewarn.Serving;

/// <summary>What the page can ask of a case. No GET changes anything.</summary>
internal sealed class Routes(CaseSession session)
{
    private const int MostMatches = 8;
    private const string Binary = "application/octet-stream";

    // The report's own policy narrows this to its one script. The sandbox keeps it from the app's origin.
    private const string ReportPolicy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; "
        + "frame-ancestors 'none'; sandbox allow-scripts allow-modals allow-downloads";

    private static readonly string[] ListFiles = ["risk.xlsx", "risk.geojson", "zones.geojson", "report.html"];

    /// <summary>Turns a failure into words for the page.</summary>
    public async Task ShowProblems(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            context.Response.StatusCode = error switch
            {
                BadHttpRequestException refused => refused.StatusCode,
                ForewarnException => StatusCodes.Status422UnprocessableEntity,
                _ => StatusCodes.Status500InternalServerError,
            };
            bool isTooLarge = context.Response.StatusCode == StatusCodes.Status413PayloadTooLarge;
            context.Response.Headers["Forewarn-Problem"] = "yes";
            await context.Response.WriteAsJsonAsync(session.Wording.Of(isTooLarge ? Uploads.TooLarge : error));
        }
    }

    public void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/", () => PageFiles.Get("index.html"));
        app.MapGet("/{name}", PageFiles.Get);
        app.MapGet("/analysis/report.html", AnalysisReport);
        MapViews(app.MapGroup("/api"));
        MapChanges(app.MapGroup("/api"));
    }

    // Routing would bind an enum only by the case of its names, and also by its numbers.
    private static T Named<T>(string name)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(name, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(name, ignoreCase: true)
            : throw new ForewarnException($"There is no '{name}'. Reload the page.");

    private void MapViews(RouteGroupBuilder api)
    {
        api.MapGet("/state", () => Locked(() => CaseView.State(session)));
        api.MapGet("/entries", () => Locked(() => CaseView.Entries(session.Folder.Log)));
        api.MapGet("/list", () => Locked(() => session.Overview));
        api.MapGet("/visits", (string filter, int skip) => List().Page(filter, Math.Max(0, skip)));
        api.MapGet("/map", () =>
            new { Html = Locked(() => session.List) is { } list ? ReportMap.Of(list.Results) : "" }
        );
        api.MapGet("/nodes", Matches);
        api.MapGet("/node", (string id) => Locked(() => new HoldingView(session)).Of(id));
        api.MapGet("/preview", (string stored) => Locked(() => new PreviewView(session, stored)).Read());
        api.MapPost("/downloads/{file}", DownloadOfList);
        api.MapPost("/analysis/table", DownloadOfAnalysis);
    }

    private void MapChanges(RouteGroupBuilder api)
    {
        api.MapPost("/files/{role}", Upload);
        api.MapPost("/files/remove", (Removal removal) => Change(() => session.RemoveFile(removal.Stored)));
        api.MapPost("/demo", () => Change(() => DemoCase.Fill(session)));
        api.MapPost("/new-case", () => Change(session.BeginAnew));
        api.MapPost("/settings/{group}", (string group, Dictionary<string, string?> values) =>
            Change(() => session.Set(Named<SettingGroup>(group), values))
        );
        api.MapPost("/entries", (Entry entry) => Change(() => session.AddEntry(entry)));
        api.MapPost("/entries/{number}", (int number, Entry entry) =>
            Change(() => session.CorrectEntry(number, entry))
        );
        api.MapPost("/entries/{number}/undo", (int number) => Change(() => session.UndoEntries(number)));
        api.MapPost("/entries/{number}/restore", (int number) => Change(() => session.RestoreEntry(number)));
        api.MapPost("/import/close", () => Change(session.CloseImport));
        api.MapPost("/import/undo", () => Change(session.UndoImport));
        api.MapPost("/analysis", (AnalysisOrder order) => Change(() => session.Ask(order)));
        api.MapPost("/jobs/{job}/cancel", (string job) => Change(session.Jobs[Named<JobKind>(job)].Cancel));
        api.MapPost("/jobs/{job}/retry", (string job) => Change(() => session.Start(Named<JobKind>(job))));
        api.MapPost("/jobs/{job}/answer", (string job, Choice choice) =>
            Change(() => session.Answer(Named<JobKind>(job), choice.Setting, choice.Value))
        );
    }

    private IEnumerable<object> Matches(string text)
    {
        NodeDirectory? directory = Locked(() => session.Directory);
        IEnumerable<string> ids = directory?.Search(text).Take(MostMatches) ?? [];
        return ids.Select(id => new { Id = id, directory!.Find(id)!.Description });
    }

    private async Task Upload(string role, string name, HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Uploads.MostBytes;
        Stream body = context.Request.Body;
        CaseFile file = await Uploads.Store(session.Folder, Named<FileRole>(role), name, body, context.RequestAborted);
        Change(() => session.AddFile(file));
    }

    private async Task<IResult> DownloadOfList(string file, CancellationToken cancellation)
    {
        if (!ListFiles.Contains(file))
        {
            return HttpResults.NotFound();
        }

        return HttpResults.File(
            await session.Downloads.Read(List().Results, "investigate", file, cancellation),
            Binary
        );
    }

    private async Task<IResult> DownloadOfAnalysis(CancellationToken cancellation)
    {
        Analysis analysis = Analysis();
        string question = analysis.Order.Question.ToString().ToLowerInvariant();
        byte[] table = await session.Downloads.Read(analysis.Results, question, analysis.TableFile, cancellation);
        return HttpResults.File(table, Binary);
    }

    private IResult AnalysisReport(HttpContext context)
    {
        string report = Analysis().Report;
        context.Response.Headers.ContentSecurityPolicy = ReportPolicy;
        return HttpResults.Text(report, "text/html; charset=utf-8");
    }

    private RankedList List() =>
        Locked(() => session.List)
        ?? throw new ForewarnException(
            "Only the top of the last list is at hand. The rest comes when the holdings have been ranked again."
        );

    private Analysis Analysis() =>
        Locked(() => session.Analysis) ?? throw new ForewarnException("That answer is gone. Ask for it again.");

    private T Locked<T>(Func<T> read)
    {
        lock (session.Gate)
        {
            return read();
        }
    }

    private void Change(Action change)
    {
        lock (session.Gate)
        {
            change();
        }
    }

    private sealed record Removal(string Stored);

    private sealed record Choice(string Setting, string Value);
}
