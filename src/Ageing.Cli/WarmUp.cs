namespace Ageing.Cli;

/// <summary>
/// Generic code that crosses assemblies, and all vector code, must be compiled at each start. A second core does that
/// for the parser and the common numerics while the first reads the command line.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["run" or "analyse" or "analyze", ..])
            _ = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    private static void Run()
    {
        Script.Plan("model Weibull(1, 1); sample 9");
        Lifetimes sample = Models.Exponential(1).Sample(9);
        sample.EstimateAgeingIntensity([1], new() { Estimator = Estimator.Kernel });
        sample.Fit(Families.Weibull);
    }
}
