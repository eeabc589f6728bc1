using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;

namespace Ageing.Cli.Workbench;

/// <summary>What each address does. Work is answered with lines of JSON: its progress, and then its reply.</summary>
internal sealed class Routes(Pages pages, ScriptOptions options)
{
    /// <summary>Room for the longest script, with every character escaped.</summary>
    public const int MostMessageBytes = 8 << 20;

    private const int LongestName = 255;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(200);

    private int _runs;

    /// <exception cref="Refusal">The request cannot be served.</exception>
    public Task Answer(HttpContext context) =>
        (context.Request.Method, context.Request.Path.Value![1..]) switch
        {
            ("GET", "") => Assets.Send("index.html", context.Response),
            ("GET", "presence") => pages.Attend(context),
            ("GET", "files") => SendFiles(context),
            ("GET", var name) => Assets.Send(name, context.Response),
            ("PUT", "files") => Upload(context),
            ("DELETE", "files") => Remove(context),
            ("POST", "preview") => Work(context, Lane.Data, Messages.Default.DataRequest, DataJobs.Preview),
            ("POST", "analyse") => Work(context, Lane.Data, Messages.Default.DataRequest, DataJobs.Analyse),
            ("POST", "run") => Work(context, Lane.Script, Messages.Default.ScriptRequest, ScriptJobs.Run),
            ("POST", "marks") => Work(context, Lane.Marks, Messages.Default.ScriptRequest, ScriptJobs.Mark),
            ("POST", "errors") => Work(context, Lane.Errors, Messages.Default.ScriptRequest, ScriptJobs.Check),
            ("POST", "download") => Work(context, Lane.Download, Messages.Default.DownloadRequest, ScriptJobs.Download),
            ("POST", "stop") => Stop(context),
            _ => throw new Refusal(StatusCodes.Status404NotFound, "The workbench has nothing at this address."),
        };

    private static string NameIn(HttpRequest request) =>
        request.Query["name"].ToString() is { Length: <= LongestName } name
        && !string.IsNullOrWhiteSpace(name)
        && SafeText.Visible(name) == name
            ? name
            : throw new Refusal(
                StatusCodes.Status400BadRequest,
                "This file's name is empty, too long, or has a control character in it. Rename the file."
            );

    private static async Task<T> Read<T>(HttpContext context, JsonTypeInfo<T> type)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync(context.Request.Body, type, context.RequestAborted)
                ?? throw new JsonException("it is null");
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, $"The request is not valid: {fault.Message}");
        }
        catch (BadHttpRequestException fault)
        {
            throw new Refusal(fault.StatusCode, "The request is too large, or was cut short.");
        }
    }

    // Writing to a page that has gone does nothing.
    private static async Task Send(HttpResponse response, Reply reply)
    {
        if (!response.HasStarted)
            response.ContentType = "application/x-ndjson";
        await JsonSerializer.SerializeAsync(response.Body, reply, Messages.Default.Reply);
        await response.WriteAsync("\n");
    }

    private Task SendFiles(HttpContext context) =>
        Send(context.Response, new() { Files = new([.. pages.Of(context.Request).Uploads.Keys], Assets.Examples) });

    private async Task Upload(HttpContext context)
    {
        await pages.Upload(context, NameIn(context.Request));
        await SendFiles(context);
    }

    private Task Remove(HttpContext context)
    {
        pages.Of(context.Request).Remove(NameIn(context.Request));
        Heap.GiveBack();
        return SendFiles(context);
    }

    private Task Stop(HttpContext context)
    {
        pages.Of(context.Request).Stop(context.Request.Query["lane"] == "data" ? Lane.Data : Lane.Script);
        return Send(context.Response, new());
    }

    private async Task Work<T>(HttpContext context, Lane lane, JsonTypeInfo<T> type, Func<T, Desk, Reply> work)
    {
        Page page = pages.Of(context.Request);
        T request = await Read(context, type);
        var job = new Job();
        await using CancellationTokenRegistration leaving = context.RequestAborted.Register(job.Stop);
        bool isRun = lane is Lane.Data or Lane.Script;
        await page.Enter(lane, job);
        Task<Reply> reply;
        try
        {
            if (isRun && Interlocked.Increment(ref _runs) > Environment.ProcessorCount)
                throw new Refusal(
                    StatusCodes.Status429TooManyRequests,
                    "Every core is busy with another run. Stop one, or wait for it to end."
                );
            reply = job.Start(() => work(request, new(page, job, options with { Files = page.Files })));
            while (await Task.WhenAny(reply, Task.Delay(Beat)) != reply)
                await Send(context.Response, new() { Progress = job.Progress });
        }
        finally
        {
            if (isRun)
                Interlocked.Decrement(ref _runs);
            job.End();
        }
        await Send(context.Response, await reply);
        if (isRun)
            Heap.GiveBack();
    }
}

/// <summary>What a job works with. Its options grant the page's uploads, and no folder.</summary>
internal sealed record Desk(Page Page, Job Job, ScriptOptions Options);
