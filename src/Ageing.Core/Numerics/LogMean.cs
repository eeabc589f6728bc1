namespace Ageing.Numerics;

/// <summary>A running weighted mean of positive numbers, with weights and values all given by their logs.</summary>
internal struct LogMean()
{
    public double LogWeight { get; private set; } = double.NegativeInfinity;
    public double LogValue { get; private set; }

    public void Add(double logWeight, double logValue)
    {
        if (double.IsNegativeInfinity(logWeight))
            return;

        // Shares come from the difference of the logs, which survives when the logs themselves are huge.
        Real lead = logWeight - LogWeight;
        LogValue = LogSum(LogValue - Softplus(lead).Value, logValue - Softplus(-lead).Value);
        LogWeight = LogSum(LogWeight, logWeight);
    }
}
