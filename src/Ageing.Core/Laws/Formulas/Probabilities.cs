using Ageing.Numerics.Special;

namespace Ageing.Laws.Formulas;

/// <summary>
/// The functions that are the cdf of a law. Each is given as that law, so that both its tails are known.
/// </summary>
internal static class Probabilities
{
    public static Profile<T> Normal<T>(T z)
        where T : IReal<T> => Profile.Gaussian<T>(z, 0);

    /// <summary>The regularised lower incomplete gamma function. The density is that of log x.</summary>
    public static Profile<T> Gamma<T>(T a, T logX)
        where T : IReal<T>
    {
        T root = Sqrt(a);
        Profile<T> inside = Profile.LogGamma(1 / root, root * (logX - Log(a)), Log(root));
        return Profile.IfLess(logX, double.MinValue, Profile<T>.Before, inside);
    }

    /// <summary>The regularised incomplete beta function. The density is that of the logit of x.</summary>
    public static Profile<T> Beta<T>(T a, T b, T logX, T logRest)
        where T : IReal<T>
    {
        T logDensity = a * logX + b * logRest - IncompleteBeta.LogBeta(a, b);
        T side = logX - logRest - LogRatio(a + 1, b + 1);
        T logFraction = IncompleteBeta.LogFraction(
            T.IfLess(side, 0, a, b),
            T.IfLess(side, 0, b, a),
            T.IfLess(side, 0, logX, logRest)
        );
        return Profile.FromTail(side, logDensity, -logFraction);
    }
}
