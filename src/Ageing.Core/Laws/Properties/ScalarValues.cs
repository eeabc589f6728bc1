using Ageing.Notes;
using Ageing.Numerics.Special;

namespace Ageing.Laws.Properties;

/// <summary>Every scalar of a model.</summary>
internal static class ScalarValues
{
    public static double Of(Scalar scalar, LifetimeModel model)
    {
        double first = scalar.Arguments.Count > 0 ? scalar.Arguments[0] : 0;
        return scalar.Kind switch
        {
            ScalarKind.Mean => Moments.Raw(model, 1),
            ScalarKind.Variance => Moments.Variance(model),
            ScalarKind.Median => model.Median,
            ScalarKind.Mode => Shapes.Mode(model),
            ScalarKind.Skewness => Moments.Standardised(model, 3),
            ScalarKind.Kurtosis => Moments.Standardised(model, 4),
            ScalarKind.Bowley => (Octile(6) - 2 * Octile(4) + Octile(2)) / (Octile(6) - Octile(2)),
            ScalarKind.Moors => (Octile(7) - Octile(5) + Octile(3) - Octile(1)) / (Octile(6) - Octile(2)),
            ScalarKind.Quantile when first is 0 or 1 => first == 0 ? model.Support.Start : model.Support.End,
            ScalarKind.Quantile => model.TimeAt(Level.Of(first)),
            ScalarKind.Moment => Moments.Raw(model, first),
            ScalarKind.Mgf => Moments.Generating(model, first),
            ScalarKind.Shannon => Entropies.Shannon(model),
            ScalarKind.Renyi => Entropies.Renyi(model, first),
            ScalarKind.Tsallis => Entropies.Tsallis(model, first),
            ScalarKind.GeneralizedEntropy => Moments.GeneralizedEntropy(model, first),
            ScalarKind.Lorenz => Moments.Lorenz(model, first),
            ScalarKind.Bonferroni => Moments.Lorenz(model, first) / first,
            ScalarKind.MeanDeviation => Moments.Deviation(model, model.Mean),
            ScalarKind.MedianDeviation => model.IsLimited
                ? double.PositiveInfinity
                : Moments.Deviation(model, model.Median),
            ScalarKind.IncompleteMoment => Moments.Incomplete(model, first, scalar.Arguments[1]),
            ScalarKind.Pwm => Moments.Weighted(model, first, scalar.Arguments[1]),
            _ => JointDensity(model, scalar.Arguments),
        };

        double Octile(int k) => model.Unshifted.TimeAt(Level.Of(k / 8.0));
    }

    /// <summary>Why a value is not a finite number.</summary>
    public static Reason Explain(Scalar scalar, LifetimeModel model, double value) =>
        scalar.Kind switch
        {
            not ScalarKind.Mode when model.IsLimited => new Reasons.NeverAll(model.Ceiling.Share),
            ScalarKind.Quantile or ScalarKind.Median when double.IsInfinity(value) => new Reasons.Overflow(),
            _ when double.IsInfinity(value) => new Reasons.Divergence(),
            ScalarKind.Skewness or ScalarKind.Kurtosis when double.IsInfinity(Moments.Variance(model)) =>
                new Reasons.InfiniteMoment("variance"),
            ScalarKind.Lorenz or ScalarKind.Bonferroni or ScalarKind.GeneralizedEntropy or ScalarKind.MeanDeviation
                when double.IsInfinity(model.Mean) => new Reasons.InfiniteMoment("mean"),
            ScalarKind.Mode => new Reasons.FlatDensity(),
            _ => new Reasons.BeyondPrecision(),
        };

    private static double JointDensity(LifetimeModel model, ValueList<double> arguments)
    {
        (double r, double s, double n) = (arguments[0], arguments[1], arguments[2]);
        (double x, double y) = (arguments[3], arguments[4]);
        if (x > y)
            return 0;
        (Profile<Real> first, Profile<Real> second) = (model.At(x), model.At(y));
        double logDensities = first.LogDensity.Value + second.LogDensity.Value - Log(x) - Log(y);
        double logWays = GammaFunction.LogChoose(n, s) + GammaFunction.LogChoose(s - 1, r) + Log(s * r);
        double logOthers =
            Power(first.LogCdf, r - 1)
            + Power(second.LogSurvival, n - s)
            + Power(Profile.LogBetween(first, second), s - r - 1);
        return double.IsNegativeInfinity(logDensities) ? 0 : Exp(logWays + logDensities + logOthers);

        static double Power(double log, double count) => count == 0 ? 0 : count * log;
    }
}
