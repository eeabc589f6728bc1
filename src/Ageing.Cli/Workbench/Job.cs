namespace Ageing.Cli.Workbench;

/// <summary>The kinds of work, of each of which a page has one at a time: a new job replaces the last.</summary>
internal enum Lane
{
    Data,
    Script,
    Marks,
    Errors,
    Download,
}

/// <summary>One piece of work for a page, which tells its progress and can be stopped.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The source has no timer.")]
internal sealed class Job : IProgress<double>
{
    // As much as the command's main thread has, for a script that nests to the limit.
    private const int StackBytes = 16 << 20;

    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public CancellationToken Cancellation => _stop.Token;

    /// <summary>From 0 to 1; null until there is any.</summary>
    public double? Progress { get; private set; }

    public Task Ended => _ended.Task;

    public void Report(double value) => Progress = double.IsFinite(value) ? value : null;

    public void Stop() => _ = _stop.CancelAsync();

    public void End() => _ended.SetResult();

    /// <summary>Works on a thread of its own. A failure is the reply too.</summary>
    public Task<Reply> Start(Func<Reply> work)
    {
        var reply = new TaskCompletionSource<Reply>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(() => reply.SetResult(Guarded(work)), StackBytes) { IsBackground = true }.Start();
        return reply.Task;
    }

    private Reply Guarded(Func<Reply> work)
    {
        try
        {
            Cancellation.ThrowIfCancellationRequested();
            return work();
        }
        catch (OperationCanceledException)
        {
            return new() { Stopped = true };
        }
        catch (Exception fault)
        {
            string cause = fault switch
            {
                AgeingException or Refusal => fault.Message,
                OutOfMemoryException => "there is not enough memory for this",
                _ => Faults.Internal(fault),
            };
            return new() { Error = SafeText.Visible(cause) };
        }
    }
}
