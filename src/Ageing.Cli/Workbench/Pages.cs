using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Ageing.Cli.Workbench;

/// <summary>
/// The pages that are open. Each holds a WebSocket, which the browser closes however the page ends, and then what the
/// page had is given back.
/// </summary>
internal sealed class Pages
{
    private const long MostUploadBytes = 200_000_000;
    private const long MostBytesInAll = 5 * MostUploadBytes;

    // A page that is only reloaded comes back within this time, and finds its uploads.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, (Page Page, int Sockets)> _open = [];
    private long _arriving;

    /// <exception cref="Refusal">The page that a request names is not open.</exception>
    public Page Of(HttpRequest request)
    {
        lock (_lock)
        {
            return _open.GetValueOrDefault(request.Query["page"].ToString()).Page
                ?? throw new Refusal(StatusCodes.Status410Gone, "This page has lost its connection. Reload it.");
        }
    }

    /// <summary>Keeps a page open for as long as its socket is.</summary>
    public async Task Attend(HttpContext context)
    {
        string id = context.Request.Query["page"].ToString();
        if (!context.WebSockets.IsWebSocketRequest || id == "")
            throw new Refusal(StatusCodes.Status400BadRequest, "This address takes a page's WebSocket.");
        Count(id, +1);
        try
        {
            using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
            await socket.ReceiveAsync(new byte[1], context.RequestAborted);
        }
        catch (Exception gone) when (gone is WebSocketException or OperationCanceledException)
        {
            // A page that crashes, or is killed, says no goodbye.
        }
        finally
        {
            _ = Leave(id);
        }
    }

    /// <summary>Gives a request's body to its page as a file. Its size is judged before any of it is read.</summary>
    /// <exception cref="Refusal">It is too large, alone or with the others.</exception>
    public async Task Upload(HttpContext context, string name)
    {
        Page page = Of(context.Request);
        long size = context.Request.ContentLength
            ?? throw new Refusal(StatusCodes.Status411LengthRequired, "An upload must say how large it is.");
        Reserve(size);
        try
        {
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = size;
            var contents = new byte[size];
            await context.Request.Body.ReadExactlyAsync(contents, context.RequestAborted);
            page.Add(name, contents);
        }
        finally
        {
            Interlocked.Add(ref _arriving, -size);
        }
    }

    public void CloseAll()
    {
        lock (_lock)
        {
            foreach ((Page page, _) in _open.Values)
                page.Close();
        }
    }

    private void Reserve(long size)
    {
        if (size > MostUploadBytes)
            throw new Refusal(
                StatusCodes.Status413PayloadTooLarge,
                "This file is larger than the workbench's limit of 200 MB. 'ageing analyse' can read it."
            );
        lock (_lock)
        {
            long held = _open.Values.SelectMany(open => open.Page.Uploads.Values).Sum(file => file.LongLength);
            if (held + _arriving + size > MostBytesInAll)
                throw new Refusal(
                    StatusCodes.Status413PayloadTooLarge,
                    "The workbench holds at most 1 GB of files. Remove one, or close another of its pages."
                );
            Interlocked.Add(ref _arriving, size);
        }
    }

    private void Count(string id, int change)
    {
        lock (_lock)
        {
            (Page page, int sockets) = _open.GetValueOrDefault(id, (new(), 0));
            _open[id] = (page, sockets + change);
            if (sockets + change == 0 && _open.Remove(id))
                page.Close();
        }
    }

    private async Task Leave(string id)
    {
        await Task.Delay(Grace);
        Count(id, -1);
        Heap.GiveBack();
    }
}
