using Ageing.Laws;

namespace Ageing.Samples;

/// <summary>The likelihood one row at a time, for the work that looks at rows apart.</summary>
internal static class RowLikelihood
{
    /// <summary>One unit's log-likelihood, given the law at any time. A density is that of log t.</summary>
    public static T LogLikelihoodAt<T>(this Lifetimes sample, int row, Func<double, Profile<T>> law)
        where T : IReal<T>
    {
        (double lower, double upper) = sample.RangeAt(row);
        Window window = sample.WindowAt(row);
        T own = lower == upper ? law(lower).LogDensity : LogMass(lower, upper);
        return window.IsWholeLife ? own : own - LogMass(window.Entry, window.Until);

        T LogMass(double from, double to)
        {
            if (double.IsPositiveInfinity(to))
                return law(from).LogSurvival;
            return from == 0 ? law(to).LogCdf : Profile.LogBetween(law(from), law(to));
        }
    }
}
