using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using HttpResults = Microsoft.AspNetCore.Http.Results;

namespace Forewarn.Serving;

/// <summary>What the page can ask about the situation, the visits, the zones and the policies.</summary>
internal static class DecisionRoutes
{
    private static readonly string[] SavedFiles =
    [
        "plan/situation.html",
        "plan/zones.xlsx",
        "rounds/visits.xlsx",
        "comparison/policies.xlsx",
    ];

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/situation", (OpenCase open) => DecisionView.Situation(Of(open, "plan"), WordingOf(open)));
        api.MapGet("/rounds", (OpenCase open) =>
            RoundsView.Of(Of(open, "rounds"), open.Read(session => session.Folder.Log.Standing), WordingOf(open))
        );
        api.MapGet("/zones", (OpenCase open) => ZonesView.Of(Of(open, "plan"), WordingOf(open)));
        api.MapGet("/zones/{filter}", (OpenCase open, string filter, string around = "", int skip = 0) =>
            ZonesView.Holdings(Of(open, "plan"), Routes.Named<ZoneFilter>(filter), around, Math.Max(0, skip))
        );
        api.MapGet("/comparison", (OpenCase open) => DecisionView.Comparison(Of(open, "comparison"), WordingOf(open)));
        api.MapPost("/rounds/renew", (OpenCase open) => open.Change(session => session.Decisions.RenewRounds()));
        api.MapPost("/policies", (OpenCase open, Dictionary<string, string?>?[] policies) =>
            open.Change(session => session.Decisions.Compare(policies))
        );
        api.MapPost("/downloads/{decision}/{file}", Download);
    }

    private static async Task<IResult> Download(
        OpenCase open,
        string decision,
        string file,
        CancellationToken cancellation
    )
    {
        if (decision == "comparison" && file == "report.html")
        {
            return HttpResults.File(Encoding.UTF8.GetBytes(Of(open, decision).Results.Report.Html), Routes.Binary);
        }

        if (!SavedFiles.Contains($"{decision}/{file}"))
        {
            return HttpResults.NotFound();
        }

        byte[] content = await open.Session.Downloads.Read(Of(open, decision).Results, decision, file, cancellation);
        return HttpResults.File(content, Routes.Binary);
    }

    private static PageWording WordingOf(OpenCase open) => open.Read(session => session.Wording);

    private static Decision Of(OpenCase open, string name) =>
        open.Read(session =>
            name switch
            {
                "plan" => session.Decisions.Plan,
                "rounds" => session.Decisions.Rounds,
                _ => session.Decisions.Comparison,
            }
        ) ?? throw new ForewarnException("That has not been worked out yet. It needs a positive result, and a list.");
}
