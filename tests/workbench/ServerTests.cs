using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;

namespace Ageing.WorkbenchTests;

/// <summary>The guards, against requests that a browser would not make. These need none.</summary>
public sealed class ServerTests : IDisposable
{
    private readonly Served _server = new();

    private string Key => new Uri(_server.Address).AbsolutePath.Trim('/');

    public void Dispose() => _server.Dispose();

    [Fact]
    public void It_listens_on_the_loopback_only_with_a_new_key_each_time()
    {
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$", _server.Address);
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, one => one.Port == _server.Port).Address);
        using var other = new Served();
        Assert.DoesNotContain(Key, other.Address, StringComparison.Ordinal);
    }

    [Fact]
    public void A_port_in_use_or_out_of_range_gets_a_clear_message()
    {
        using var second = new Served(_server.Port.ToString(CultureInfo.InvariantCulture));
        string advice = "is in use by another program; give another --port, or leave it out";
        Assert.Equal((2, $"ageing: error: port {_server.Port} {advice}\n"), second.Ending());
        using var third = new Served("65536");
        Assert.Equal((2, "ageing: error: --port needs a whole number from 0 to 65535, not '65536'\n"), third.Ending());
    }

    [Fact]
    public async Task Every_address_needs_the_key_our_host_and_our_origin()
    {
        using ClientWebSocket page = await Present("a");
        string wrong = (Key[0] == '0' ? "1" : "0") + Key[1..];
        foreach (string route in new[] { "GET /{0}/", "GET /{0}/main.js", "GET /{0}/files", "POST /{0}/stop" })
        {
            string Line(string key) => route.Replace("{0}", key, StringComparison.Ordinal) + "?page=a";
            Assert.Equal(200, await Status(Line(Key)));
            Assert.Equal(200, await Status(Line(Key), $"Origin: http://127.0.0.1:{_server.Port}"));
            foreach (string key in new[] { wrong, Key[..^1], Key + "0", "" })
                Assert.Equal(403, await Status(Line(key)));
            foreach (string origin in new[] { "null", "http://foreign.test", "http://127.0.0.1:1" })
                Assert.Equal(403, await Status(Line(Key), "Origin: " + origin));
            foreach (string host in new[] { $"foreign.test:{_server.Port}", "127.0.0.1:1", "127.0.0.1" })
                Assert.Equal(403, await Status(Line(Key), host: host));
        }
    }

    [Fact]
    public async Task An_upload_is_judged_by_its_size_before_any_of_it_is_sent()
    {
        using ClientWebSocket page = await Present("a");
        string put = $"PUT /{Key}/files?page=a&name=a.csv";
        const string Asking = "Expect: 100-continue\r\nContent-Length: ";
        Assert.Equal(100, await Status(put, Asking + "200000000"));
        Assert.Equal(413, await Status(put, Asking + "200000001"));
        Assert.Equal(411, await Status(put, "Transfer-Encoding: chunked"));
        Assert.Equal(413, await Status($"POST /{Key}/run?page=a", Asking + "9000000"));
        Assert.Equal(400, await Status(put + "%1B", "Content-Length: 0"));
    }

    [Fact]
    public async Task Uploads_belong_to_their_page_and_go_with_it()
    {
        using var http = new HttpClient { BaseAddress = new(_server.Address) };
        using ClientWebSocket other = await Present("b");
        using (await Present("a"))
        {
            using var cells = new StringContent("1 2 3");
            await http.PutAsync("files?page=a&name=mine.csv", cells);
            Assert.Contains("mine.csv", await http.GetStringAsync("files?page=a"), StringComparison.Ordinal);
            Assert.DoesNotContain("mine.csv", await http.GetStringAsync("files?page=b"), StringComparison.Ordinal);
        }
        for (int tries = 0; tries < 300 && await Status($"GET /{Key}/files?page=a") == 200; tries++)
            await Task.Delay(200);
        using ClientWebSocket again = await Present("a");
        Assert.DoesNotContain("mine.csv", await http.GetStringAsync("files?page=a"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_malformed_request_is_refused_with_its_cause()
    {
        using ClientWebSocket page = await Present("a");
        using var http = new HttpClient { BaseAddress = new(_server.Address) };
        foreach (string json in new[] { "", "null", "{}", """{"script":null}""", """{"script":1}""" })
        {
            using var body = new StringContent(json);
            Assert.Equal(HttpStatusCode.BadRequest, (await http.PostAsync("run?page=a", body)).StatusCode);
        }
        Assert.Equal(404, await Status($"GET /{Key}/..%2Fpage.css"));
    }

    private async Task<ClientWebSocket> Present(string page)
    {
        var socket = new ClientWebSocket();
        await socket.ConnectAsync(new($"ws://127.0.0.1:{_server.Port}/{Key}/presence?page={page}"), default);
        return socket;
    }

    // Sends the head of a request, and no body.
    private async Task<int> Status(string line, string headers = "Accept: */*", string? host = null)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, _server.Port);
        string head = $"{line} HTTP/1.1\r\nHost: {host ?? $"127.0.0.1:{_server.Port}"}\r\n{headers}\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        using var answer = new StreamReader(client.GetStream());
        return int.Parse((await answer.ReadLineAsync())!.Split(' ')[1], CultureInfo.InvariantCulture);
    }
}
