using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Forewarn.Serving;

namespace Forewarn.Tests;

public sealed class AppGuardTests : IAsyncLifetime
{
    private readonly Sandbox sandbox = new();
    private RunningApp app = null!;

    private string Folder => sandbox.PathOf("case");

    public async ValueTask InitializeAsync() => app = await RunningApp.Start(Folder);

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        sandbox.Dispose();
    }

    [Fact]
    public void It_listens_on_loopback_alone()
    {
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == app.Link.Port).Address);
    }

    [Fact]
    public async Task A_request_without_the_token_of_this_start_is_forbidden()
    {
        await using RunningApp other = await RunningApp.Start(sandbox.PathOf("other"));
        string own = app.Link.AbsolutePath;
        Assert.Matches("^/[0-9a-f]{32}/$", own);

        foreach (string start in new[] { "/", other.Link.AbsolutePath, own[..^2] + "/", own[..^1] + "0/" })
        {
            foreach (string path in new[] { "", "app.js", "api/state", "api/entries" })
            {
                Assert.Equal(HttpStatusCode.Forbidden, (await app.Http.GetAsync(start + path)).StatusCode);
            }

            Assert.Equal(HttpStatusCode.Forbidden, (await app.Http.PostAsync(start + "api/demo", null)).StatusCode);
        }

        Assert.True((bool)(await app.Get("state"))["isEmpty"]!);
        Assert.Equal(own, (await app.Http.GetAsync(own.TrimEnd('/'))).Headers.Location!.OriginalString);
    }

    [Theory]
    [InlineData("forewarn.example", HttpStatusCode.BadRequest)]
    [InlineData("127.0.0.1.example", HttpStatusCode.BadRequest)]
    [InlineData("localhost", HttpStatusCode.OK)]
    public async Task A_foreign_host_header_is_a_bad_request(string host, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/state");
        request.Headers.Host = $"{host}:{app.Link.Port}";
        Assert.Equal(expected, (await app.Http.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task A_post_from_another_origin_is_forbidden_and_changes_nothing()
    {
        async Task<HttpStatusCode> PostFrom(string origin)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "api/settings/model");
            request.Content = JsonContent.Create(new { horizon = "9d" });
            request.Headers.Add("Origin", origin);
            return (await app.Http.SendAsync(request)).StatusCode;
        }

        foreach (string origin in new[] { "https://forewarn.example", "null", "http://127.0.0.1" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, await PostFrom(origin));
        }

        string setup = Path.Combine(Folder, "case.json");
        Assert.DoesNotContain("9d", File.ReadAllText(setup), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.OK, await PostFrom(app.Link.GetLeftPart(UriPartial.Authority)));
        Assert.Contains("9d", File.ReadAllText(setup), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_answer_has_a_content_policy_and_is_not_cached()
    {
        foreach (string path in new[] { "", "app.js", "api/state", "api/node?id=x", "missing", "/" })
        {
            HttpResponseMessage response = await app.Http.GetAsync(path);
            string policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
            Assert.StartsWith("default-src 'none';", policy, StringComparison.Ordinal);
            Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
            Assert.True(response.Headers.CacheControl!.NoStore);
        }
    }

    [Theory]
    [InlineData("../../escaped.csv")]
    [InlineData(@"..\case.json")]
    [InlineData("moves.csv/../../entries.jsonl")]
    public async Task The_name_of_an_upload_never_chooses_a_path(string name)
    {
        JsonNode state = await app.Upload("movements", name, "from,to,date\na,b,2024-01-01\n");

        Assert.Equal(name, (string)state["files"]![0]!["name"]!);
        string[] files = [.. Directory.GetFiles(sandbox.Root, "*", SearchOption.AllDirectories).Order()];
        Assert.Collection(
            files.Select(file => Path.GetRelativePath(Folder, file).Replace('\\', '/')),
            file => Assert.Equal("case.json", file),
            file => Assert.Matches(@"^inputs/movements-[\d-]+(\.csv)?$", file),
            file => Assert.Equal("serve.lock", file)
        );
    }

    [Fact]
    public async Task No_setting_names_a_file()
    {
        string path = sandbox.Write("private.csv", "id\na\n");
        Assert.Contains("no setting", await app.Refusal("settings/reading", new { attributes = path }));
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_before_it_is_read()
    {
        using TcpClient client = await BeginUpload(Uploads.MostBytes + 1);
        string answer = await new StreamReader(client.GetStream()).ReadToEndAsync().WaitAsync(AppClient.Patience);

        Assert.StartsWith("HTTP/1.1 413", answer, StringComparison.Ordinal);
        Assert.Contains("limit of 8 GB", answer, StringComparison.Ordinal);
        Assert.Empty(StoredInputs());
    }

    [Fact]
    public async Task An_upload_reaches_the_disk_as_it_comes_and_one_that_is_cut_off_leaves_nothing()
    {
        using (TcpClient client = await BeginUpload(Uploads.MostBytes))
        {
            await client.GetStream().WriteAsync(new byte[2 << 20]);
            await Until(() => StoredInputs() is [string file] && new FileInfo(file).Length == 2 << 20);
        }

        await Until(() => StoredInputs().Length == 0);
        Assert.True((bool)(await app.Get("state"))["isEmpty"]!);
    }

    [Fact]
    public void A_second_serve_on_the_folder_or_the_port_is_refused()
    {
        Serve(Folder, "--no-browser").Refused("already open");
        Serve(sandbox.PathOf("other"), "--no-browser", "--port", $"{app.Link.Port}").Refused("in use", "--port 0");
        Serve(sandbox.PathOf("other"), "--no-browser", "--port", "70000").Refused("--port goes from 0 to 65535");
    }

    private static ToolRun Serve(params string[] words)
    {
        using StringWriter errors = new();
        using var patience = new CancellationTokenSource(AppClient.Patience);
        var terminal = new Cli.Terminal(TextWriter.Null, errors, cancellation: patience.Token);
        return new ToolRun(Cli.App.Run(["serve", .. words], terminal), "", errors.ToString(), "");
    }

    private static async Task Until(Func<bool> holds)
    {
        using var patience = new CancellationTokenSource(AppClient.Patience);
        while (!holds())
        {
            await Task.Delay(10, patience.Token);
        }
    }

    private string[] StoredInputs()
    {
        string inputs = Path.Combine(Folder, "inputs");
        return Directory.Exists(inputs) ? Directory.GetFiles(inputs) : [];
    }

    private async Task<TcpClient> BeginUpload(long length)
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, app.Link.Port);
        string head =
            $"POST {app.Link.AbsolutePath}api/files/movements?name=big.csv HTTP/1.1\r\n"
            + $"Host: {app.Link.Authority}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        return client;
    }
}
