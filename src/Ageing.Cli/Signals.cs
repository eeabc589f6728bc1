using System.Runtime.InteropServices;

namespace Ageing.Cli;

/// <summary>
/// Stops some work on Ctrl-C or a request to terminate, lets it tidy up, and then lets the signal end the process. A
/// shell leaves a loop only if its command died of the signal.
/// </summary>
internal sealed class Signals : IDisposable
{
    private const string ShowCursor = "\e[?25h";

    // The work may be waiting for input, and never notice.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _tidied = new();
    private readonly PosixSignalRegistration[] _registrations;
    private readonly bool _outlivesCtrlC;
    private volatile bool _isFatal;

    public Signals(bool outlivesCtrlC)
    {
        _outlivesCtrlC = outlivesCtrlC;
        _registrations = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM], signal =>
            PosixSignalRegistration.Create(signal, Handle)
        );
    }

    public CancellationToken Token => _stop.Token;

    public void Dispose()
    {
        _tidied.SetResult();

        // Returning would race the signal to the exit.
        if (_isFatal)
            Thread.Sleep(2 * Grace);
        Array.ForEach(_registrations, registration => registration.Dispose());
        _stop.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = _outlivesCtrlC && context.Signal == PosixSignal.SIGINT && !_stop.IsCancellationRequested;
        _isFatal |= !context.Cancel;
        if (!_tidied.Task.IsCompleted)
            _stop.Cancel();
        if (!context.Cancel && !_tidied.Task.Wait(Grace) && !Console.IsErrorRedirected)
            Console.Error.Write(ShowCursor);
    }
}
