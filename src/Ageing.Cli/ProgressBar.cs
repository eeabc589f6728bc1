using System.Diagnostics;
using Spectre.Console;

namespace Ageing.Cli;

/// <summary>A bar on standard error, shown only on a terminal and only once work has taken half a second.</summary>
internal sealed class ProgressBar(Terminal terminal) : IProgress<double>, IDisposable
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private Task? _display;
    private double _share;
    private volatile bool _finished;

    public void Report(double value)
    {
        Volatile.Write(ref _share, value);
        if (
            _display is null
            && value < 1
            && _clock.ElapsedMilliseconds > 500
            && terminal.IsConsole
            && !Console.IsErrorRedirected
        )
            _display = Task.Factory.StartNew(Show, TaskCreationOptions.LongRunning);
    }

    public void Dispose()
    {
        _finished = true;
        _display?.Wait();
    }

    private void Show()
    {
        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        console
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                for (ProgressTask task = context.AddTask("Working", maxValue: 1); !_finished; Thread.Sleep(50))
                    task.Value = Math.Min(Volatile.Read(ref _share), 0.999);
            });
    }
}
