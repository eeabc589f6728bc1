using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.AspNetCore.WebSockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Ageing.Cli.Workbench;

/// <summary>
/// Kestrel on 127.0.0.1, with no host around it: no setting or variable in the environment can make it listen
/// elsewhere, and signals stay the command's own.
/// </summary>
internal sealed class Server : IHttpApplication<HttpContext>, IDisposable
{
    // A browser keeps a draft for each port, so the same one is tried first.
    public const int UsualPort = 4363;

    private static readonly TimeSpan Farewell = TimeSpan.FromMilliseconds(300);

    private readonly Gate _gate = new();
    private readonly Pages _pages = new();
    private readonly KestrelServer _kestrel;
    private readonly WebSocketMiddleware _routes;
    private ListenOptions _listening = null!;

    private Server(int port, ScriptOptions options)
    {
        var settings = new KestrelServerOptions { AddServerHeader = false };
        settings.Limits.MaxRequestBodySize = Routes.MostMessageBytes;
        settings.Listen(IPAddress.Loopback, port, listening => _listening = listening);
        var transport = new SocketTransportFactory(
            Options.Create(new SocketTransportOptions()),
            NullLoggerFactory.Instance
        );
        _kestrel = new(Options.Create(settings), transport, NullLoggerFactory.Instance);
        _routes = new(
            new Routes(_pages, options).Answer,
            Options.Create(new Microsoft.AspNetCore.Builder.WebSocketOptions()),
            NullLoggerFactory.Instance
        );
    }

    public string Address => $"http://{_listening.IPEndPoint}/{_gate.Key}/";

    /// <summary>Listens on a port, or with none given on the usual one or else any.</summary>
    /// <exception cref="CommandException">The port cannot be had.</exception>
    public static Server Start(int? port, ScriptOptions options)
    {
        // A study fills the pool with its own work, and Stop must still be heard.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        int cores = Environment.ProcessorCount;
        ThreadPool.SetMinThreads(Math.Max(workers, cores * (cores + 2)), ports);

        var server = new Server(port ?? UsualPort, options);
        try
        {
            server._kestrel.StartAsync(server, default).GetAwaiter().GetResult();
            return server;
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            server.Dispose();
            string cause = fault.InnerException is AddressInUseException
                ? "is in use by another program"
                : $"cannot be used ({fault.Message})";
            return port is null
                ? Start(0, options)
                : throw new CommandException($"port {port} {cause}; give another --port, or leave it out");
        }
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public async Task ProcessRequestAsync(HttpContext context)
    {
        try
        {
            _gate.Admit(context);
            await _routes.Invoke(context);
        }
        catch (Refusal refusal) when (!context.Response.HasStarted)
        {
            await refusal.Send(context.Response);
        }
    }

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public void Dispose()
    {
        _pages.CloseAll();
        using var patience = new CancellationTokenSource(Farewell);
        _kestrel.StopAsync(patience.Token).GetAwaiter().GetResult();
        _kestrel.Dispose();
    }
}
