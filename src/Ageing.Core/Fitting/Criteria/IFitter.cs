using Ageing.Fitting.Searching;

namespace Ageing.Fitting.Criteria;

/// <summary>Poses one model's problem for a sample, and solves it. Each thread should have its own.</summary>
internal interface IFitter
{
    Method Method { get; }

    Descent Descent { get; }

    /// <summary>The number of parameters that are searched for.</summary>
    int FreeCount { get; }

    FitProblem Pose(Lifetimes sample);

    /// <param name="sample">The data.</param>
    /// <param name="hint">Values to try first.</param>
    Solution Solve(Lifetimes sample, double[]? hint = null);

    /// <summary>What turns the negative of a solution's value, by mle, into the log-likelihood.</summary>
    double LogJacobian(Lifetimes sample);

    /// <summary>Another of the same model, for one thread's resamples.</summary>
    IFitter ForReplicates();
}
