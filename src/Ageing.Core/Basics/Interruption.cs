namespace Ageing.Basics;

/// <summary>
/// The token of the work in hand, for the loops that lie under a model's own members. A model integrates as it is
/// built and as it is read, and neither takes a token.
/// </summary>
internal readonly struct Interruption : IDisposable
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    private readonly CancellationToken _outer;

    private Interruption(CancellationToken outer) => _outer = outer;

    /// <summary>Lets this token stop such loops, here and in the tasks that start from here, until disposed.</summary>
    public static Interruption By(CancellationToken cancellation)
    {
        var scope = new Interruption(Current.Value);
        Current.Value = cancellation;
        return scope;
    }

    public static void ThrowIfRequested() => Current.Value.ThrowIfCancellationRequested();

    public void Dispose() => Current.Value = _outer;
}
