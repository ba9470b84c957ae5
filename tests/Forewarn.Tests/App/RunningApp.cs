using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Forewarn.Cli;
using Forewarn.Serving;

namespace Forewarn.Tests;

/// <summary>Speaks to an app as its page does.</summary>
internal class AppClient(Uri link)
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public Uri Link => link;

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = link,
            Timeout = Patience,
        };

    public async Task<JsonNode> Get(string path) => (await Http.GetFromJsonAsync<JsonNode>("api/" + path))!;

    public async Task Post(string path, object? body = null)
    {
        using HttpResponseMessage response = await Http.PostAsJsonAsync("api/" + path, body);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    /// <summary>Asserts that the app says no, and returns its words.</summary>
    public async Task<string> Refusal(string path, object? body = null)
    {
        using HttpResponseMessage response = await Http.PostAsJsonAsync("api/" + path, body);
        Assert.Equal(System.Net.HttpStatusCode.UnprocessableEntity, response.StatusCode);
        return (string)(await response.Content.ReadFromJsonAsync<JsonNode>())!["message"]!;
    }

    /// <summary>Adds a file as a program does, without looking at its difference.</summary>
    public async Task<JsonNode> Upload(string role, string name, string text)
    {
        await Send($"files/{role}", name, text);
        return await Settled();
    }

    /// <summary>Drops a file in as the page does, and returns the state once it has been read.</summary>
    public async Task<JsonNode> Drop(string role, string name, string text)
    {
        await Send($"arrivals/{role}", name, text);
        return await FilesRead();
    }

    /// <summary>Accepts the waiting file, and returns the difference that was shown.</summary>
    public async Task<JsonNode> Accept(bool keepsGone = false)
    {
        JsonNode state = await FilesRead();
        JsonNode arrival = await Get("arrival");
        Assert.True(arrival["key"] is not null, state["jobs"]!.ToString());
        await Post("arrival/accept", new { key = (string)arrival["key"]!, keepsGone });
        return arrival;
    }

    /// <summary>Drops a file in, answers its questions in the order given, and accepts it.</summary>
    public async Task<JsonNode> Add(
        string role,
        string name,
        string text,
        params (string Setting, string Value)[] answers
    )
    {
        await Drop(role, name, text);
        foreach (var (setting, value) in answers)
        {
            Assert.Equal(
                setting,
                (string?)(await FilesRead())["jobs"]!["importing"]!["problem"]?["question"]?["setting"]
            );
            await Post("jobs/importing/answer", new { setting, value });
        }

        return await Accept();
    }

    /// <summary>Why the waiting file cannot be accepted.</summary>
    public async Task<string> Objection() => (string)(await FilesRead())["jobs"]!["importing"]!["problem"]!["message"]!;

    public Task Correct(int number, string node, string result, string date) =>
        Post(
            $"entries/{number}",
            new
            {
                node,
                result,
                date,
            }
        );

    /// <summary>Ranks roughly, and so quickly.</summary>
    public Task Hurry() => Post("settings/model", new { effort = "0.1", transmission = "0.3" });

    public Task Enter(string node, string result, string date) =>
        Post(
            "entries",
            new
            {
                node,
                result,
                date,
            }
        );

    /// <summary>The state, once no job runs.</summary>
    public Task<JsonNode> Settled() => Idle(_ => true);

    /// <summary>The state, once the files have been read. A ranking may go on.</summary>
    public Task<JsonNode> FilesRead() => Idle(job => job is "reading" or "importing");

    /// <summary>The entries that count, oldest first, each as "node result date".</summary>
    public async Task<string[]> Entries() =>
        [
            .. (await Get("entries"))
                .AsArray()
                .Where(logged => !(bool)logged!["isUndone"]!)
                .Select(logged => logged!["entry"]!)
                .Select(entry => $"{entry["node"]} {entry["result"]} {entry["date"]}")
                .Reverse(),
        ];

    /// <summary>The nodes at the top of a list that must be up to date.</summary>
    public async Task<string[]> Leaders()
    {
        JsonNode state = await Settled();
        Assert.True((bool)state["listIsCurrent"]!, state["jobs"]!.ToString());
        return [.. (await Get("list"))["firstPage"]!["rows"]!.AsArray().Select(row => (string)row!["node"]!)];
    }

    private async Task<JsonNode> Idle(Func<string, bool> isAwaited)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (true)
        {
            JsonNode state = await Get("state");
            if (state["jobs"]!.AsObject().All(job => !isAwaited(job.Key) || !(bool)job.Value!["isBusy"]!))
            {
                return state;
            }

            await Task.Delay(20, patience.Token);
        }
    }

    private async Task Send(string route, string name, string text)
    {
        using var content = new StringContent(text);
        using HttpResponseMessage response = await Http.PostAsync(
            $"api/{route}?name={Uri.EscapeDataString(name)}",
            content
        );
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }
}

/// <summary>The app, served in this process on a free port of the loopback address.</summary>
internal sealed class RunningApp(Uri link, Task serving, CancellationTokenSource stop)
    : AppClient(link),
        IAsyncDisposable
{
    public static async Task<RunningApp> Start(string folder)
    {
        var link = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        var stop = new CancellationTokenSource();
        Task serving = LocalApp.ServeAsync(folder, 0, TypedCommand.Of, link.SetResult, stop.Token);
        await await Task.WhenAny(link.Task, serving);
        return new RunningApp(await link.Task, serving, stop);
    }

    /// <summary>With <see cref="AppInputs.Movements"/> read, and one positive ranked.</summary>
    public static async Task<RunningApp> StartWithOutbreak(string folder)
    {
        RunningApp app = await Start(folder);
        await app.Hurry();
        await app.Upload("movements", "moves.csv", AppInputs.Movements("yyyy-MM-dd", ','));
        await app.Enter("farm-01", "positive", AppInputs.Today);
        await app.Leaders();
        return app;
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await stop.CancelAsync();
        await serving;
        stop.Dispose();
    }
}
