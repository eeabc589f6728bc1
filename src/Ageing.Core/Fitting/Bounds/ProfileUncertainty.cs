using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Special;

namespace Ageing.Fitting.Bounds;

/// <summary>
/// The extremes of a quantity over all parameter values that a likelihood-ratio test would not reject. A side on
/// which the test rejects nothing is infinite.
/// </summary>
internal sealed class ProfileUncertainty : Uncertainty
{
    // Differences are taken over this share of a standard error, or of 1 if that is less.
    private const double Fine = 1e-3;

    // A point of a profile whose log-likelihood is higher by this lies on another peak.
    private const double ClearlyHigher = 1e-3;

    private readonly WaldUncertainty _wald;
    private readonly FitProblem _problem;
    private readonly Descent _descent;
    private readonly Calibration? _calibration;
    private double _critical;
    private ProfilePoint? _higher;
    private readonly double[] _point;
    private readonly double _loss;
    private readonly double[] _steps;

    /// <param name="solution">A strict optimum, perhaps with some parameters on an edge.</param>
    /// <param name="problem">The problem over the solution's coordinates.</param>
    /// <param name="descent">The precision that the fit had.</param>
    /// <param name="level">The confidence level.</param>
    /// <param name="calibration">The correction for few failures, if one is wanted.</param>
    public ProfileUncertainty(
        Solution solution,
        FitProblem problem,
        Descent descent,
        double level,
        Calibration? calibration
    )
    {
        (_wald, _problem, _calibration, _critical) = (
            new(solution, level),
            problem,
            calibration,
            Normal.Critical(level)
        );
        (_point, _loss) = (solution.Minimum!.Point, solution.Value);

        // Derivatives by differences leave about this much, and a bound's error is of second order in it.
        _descent = descent with { Tolerance = Math.Max(descent.Tolerance, 1e-8) };
        _steps = [.. _point.Select((_, k) => Fine * Math.Min(_wald.StandardError(k), 1))];
    }

    public override double[]? Higher => _higher is { } point ? Coordinates.Values(point.Point) : null;

    private Coordinates Coordinates => _problem.Coordinates;

    public override Spread OfParameter(int index)
    {
        int k = Array.IndexOf(Coordinates.Free, index);
        if (k < 0)
            return Spread.None;
        (double lower, double upper) = Range(point => point[k]);
        return new(_wald.OfParameter(index).Error, Coordinates.Value(k, lower), Coordinates.Value(k, upper));
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity) =>
        _point.Length == 0 ? (double.NaN, double.NaN) : Range(point => quantity(Coordinates.Values(point)));

    public override Uncertainty OneSided(double level)
    {
        var copy = (ProfileUncertainty)MemberwiseClone();
        copy._critical = Normal.Critical(2 * level - 1);
        return copy;
    }

    public override double ErrorOf(Func<double[], double> quantity) => _wald.ErrorOf(quantity);

    // The likelihood ratio's, so that the p-value and the bounds agree.
    public override double AgainstZero(int index, double estimate)
    {
        // The correction is singular at the optimum, where it hardly matters.
        const double LeastCorrected = 0.1;
        int k = Array.IndexOf(Coordinates.Free, index);
        if (k < 0)
            return double.NaN;
        var interest = new Interest(point => point[k], _steps);
        ProfilePoint? found = LevelSet.Best(
            _problem,
            interest,
            0,
            interest.From(_point, _loss),
            _descent,
            validates: false
        );
        if (found is null)
            return double.NaN;
        double root = Sqrt(2 * Math.Max(found.Loss - _loss, 0));
        return TwoSided(Math.Max(root + (root > LeastCorrected ? _calibration?.At(found, root) ?? 0 : 0), 0));
    }

    private (double Lower, double Upper) Range(Func<double[], double> function) =>
        (-Highest(point => -function(point)), Highest(function));

    private double Highest(Func<double[], double> function)
    {
        var interest = new Interest(function, _steps);
        ProfilePoint origin = interest.From(_point, _loss);
        if (!double.IsFinite(origin.Level + origin.Gradient.Sum()))
            return double.NaN;
        if (interest.Pivots(origin) is [])
            return origin.Level;
        double firstStep = Math.Min(_critical * _wald.StandardError(origin.Gradient), 1);
        var walk = new ProfileWalk(_problem, interest, _descent, _calibration);
        double bound = walk.Highest(origin, firstStep, _critical);
        if (walk.Lowest is { } lowest && lowest.Loss < (_higher?.Loss ?? _loss - ClearlyHigher))
            _higher = lowest;
        return bound;
    }
}
