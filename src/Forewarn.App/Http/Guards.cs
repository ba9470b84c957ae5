using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Forewarn.Serving;

/// <summary>
/// Keeps the case from other users of this computer, and from web pages that are open beside it. The token is the first
/// part of every path, so relative links carry it. A cookie would also be sent to every other port.
/// </summary>
internal sealed class Guards
{
    private const int TokenDigits = 32;

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true);

    public Task Check(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // A foreign name that resolves to this computer would make its pages the same origin as ours.
        if (request.Host.Host is not ("127.0.0.1" or "localhost"))
        {
            return Refuse(context, StatusCodes.Status400BadRequest, "Forewarn answers only at 127.0.0.1.");
        }

        if (!HasToken(request.Path))
        {
            return Refuse(
                context,
                StatusCodes.Status403Forbidden,
                "Open the whole link that Forewarn shows in its window. The link changes at each start."
            );
        }

        if (!HttpMethods.IsGet(request.Method) && IsFromElsewhere(request))
        {
            return Refuse(context, StatusCodes.Status403Forbidden, "Only Forewarn's own page may change the case.");
        }

        request.PathBase = "/" + Token;
        request.Path = new PathString(request.Path.Value![(TokenDigits + 1)..]);
        if (!request.Path.HasValue)
        {
            context.Response.Redirect($"/{Token}/");
            return Task.CompletedTask;
        }

        return next(context);
    }

    // Browsers name the origin of every request that is no GET. Other programs name none, and have shown the token.
    private static bool IsFromElsewhere(HttpRequest request) =>
        request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}";

    private static Task Refuse(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(reason);
    }

    private bool HasToken(PathString path) =>
        path.Value?.Split('/') is ["", string first, ..]
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(first), Encoding.UTF8.GetBytes(Token));
}
