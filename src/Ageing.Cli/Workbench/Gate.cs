using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Ageing.Cli.Workbench;

/// <summary>Lets in only the workbench's own page, and tells the browser what that page may do.</summary>
internal sealed class Gate
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types results";

    /// <summary>
    /// The first part of every path. A cookie would not do, since a browser sends it to every port of a host.
    /// </summary>
    public string Key { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Takes the key off the request's path.</summary>
    /// <exception cref="Refusal">It is from another site, for another host, or without the key.</exception>
    public void Admit(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";

        // A foreign name that resolves to this machine would make another site's page our own origin.
        HttpRequest request = context.Request;
        if (
            request.Host.Host is not ("127.0.0.1" or "localhost")
            || (request.Host.Port ?? 80) != context.Connection.LocalPort
        )
            throw new Refusal(StatusCodes.Status403Forbidden, "The workbench answers only at the address it printed.");
        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host.Value}")
            throw new Refusal(StatusCodes.Status403Forbidden, "The workbench answers only its own page.");

        string[] parts = (request.Path.Value ?? "").Split('/', 3);
        if (parts is not ["", var key, var rest] || !IsKey(key))
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                "This address lacks the workbench's key. Open the whole address that 'ageing serve' printed."
            );
        request.Path = new("/" + rest);
    }

    private bool IsKey(string text) =>
        CryptographicOperations.FixedTimeEquals(
            MemoryMarshal.AsBytes(text.AsSpan()),
            MemoryMarshal.AsBytes(Key.AsSpan())
        );
}
