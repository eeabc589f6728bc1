using Microsoft.AspNetCore.Http;

namespace Ageing.Cli.Workbench;

/// <summary>A request that will not be served, and why, in words that the page shows.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public Task Send(HttpResponse response)
    {
        response.StatusCode = status;
        response.ContentType = "text/plain; charset=utf-8";
        return response.WriteAsync(Message);
    }
}
