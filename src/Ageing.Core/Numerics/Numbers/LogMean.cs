namespace Ageing.Numerics.Numbers;

/// <summary>A weighted mean of positive numbers, with the weights and the values all given by their logs.</summary>
internal readonly record struct LogMean<T>(T LogWeight, T LogValue)
    where T : IReal<T>
{
    public static LogMean<T> Empty => new(double.NegativeInfinity, 0);

    /// <summary>The mean with one more number in it. A number with no weight is left out, whatever it is.</summary>
    public LogMean<T> With(T logWeight, T logValue)
    {
        // Shares come from the difference of the logs, which survives when the logs themselves are huge.
        T lead = logWeight - LogWeight;
        T value = LogSum(LogValue - Softplus(lead), logValue - Softplus(-lead));
        return new(
            Merged(logWeight, LogWeight, logWeight, LogSum(LogWeight, logWeight)),
            Merged(logWeight, LogValue, logValue, value)
        );
    }

    private T Merged(T logWeight, T old, T added, T both) =>
        T.IfLess(logWeight, double.MinValue, old, T.IfLess(LogWeight, double.MinValue, added, both));
}
