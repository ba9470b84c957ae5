using Microsoft.AspNetCore.Http;

namespace Forewarn.Serving;

/// <summary>The case that was open when a request came, which is reached only under its lock.</summary>
internal sealed record OpenCase(CaseSession Session)
{
    public static ForewarnException Closed =>
        new("Another case has been opened, perhaps in another tab, so that was not saved. Reload the page.");

    /// <summary>Lets a route take this as a parameter.</summary>
    public static ValueTask<OpenCase?> BindAsync(HttpContext context) =>
        ValueTask.FromResult<OpenCase?>(new OpenCase((CaseSession)context.Items[typeof(CaseSession)]!));

    public T Read<T>(Func<CaseSession, T> read)
    {
        lock (Session.Gate)
        {
            return read(Session);
        }
    }

    public void Change(Action<CaseSession> change)
    {
        lock (Session.Gate)
        {
            change(Session.IsClosed ? throw Closed : Session);
        }
    }
}
