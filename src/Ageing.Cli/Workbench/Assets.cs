using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace Ageing.Cli.Workbench;

/// <summary>The page's own files and the examples, all of which are inside the command.</summary>
internal static class Assets
{
    private const string Root = "workbench/";
    private const string ExamplesRoot = Root + "examples/";

    private static readonly Assembly Command = typeof(Assets).Assembly;

    public static string[] Examples =>
        [
            .. from name in Command.GetManifestResourceNames()
            where name.StartsWith(ExamplesRoot, StringComparison.Ordinal)
            orderby name
            select name[ExamplesRoot.Length..],
        ];

    /// <exception cref="Refusal">There is none of this name.</exception>
    public static async Task Send(string name, HttpResponse response)
    {
        await using Stream stream =
            Command.GetManifestResourceStream(Root + name)
            ?? throw new Refusal(StatusCodes.Status404NotFound, "The workbench has nothing at this address.");
        string type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            _ => "text/plain",
        };
        response.ContentType = type + "; charset=utf-8";
        response.ContentLength = stream.Length;
        await stream.CopyToAsync(response.Body);
    }
}
