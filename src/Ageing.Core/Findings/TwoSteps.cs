using Ageing.Estimation;
using Ageing.Fitting;
using Ageing.Fitting.Bounds;
using Ageing.Laws.Parameters;
using Ageing.Notes;

namespace Ageing.Findings;

/// <summary>
/// The two steps of Buono, Longobardi and Szymkowiak (2022): least squares of an estimated intensity on the distinct
/// failure times, less the largest few, and then maximum likelihood for the parameter that remains.
/// </summary>
internal sealed record TwoSteps(TimeFunction Function, IntensityShape Shape, EstimatorOptions Options, int Trim)
{
    // The line is taken through at most so many evenly ranked times.
    private const int MostTimes = 5000;

    /// <exception cref="AgeingException">The line cannot be found, or belongs to no distribution.</exception>
    public IdentifiedShape Run(Lifetimes sample, CancellationToken cancellation)
    {
        (double intercept, double slope) = Line(Points(sample, cancellation));
        Candidate candidate = Identification.Implied(Function, Shape, intercept, slope)!;
        for (int i = 0; i < candidate.Held.Count; i++)
        {
            if (!double.IsNaN(candidate.Held[i]) && candidate.Family.Objection(i, candidate.Held[i]) is { } objection)
                throw new AgeingException(
                    $"the least-squares line through {Function} implies no distribution: {objection}"
                );
        }

        // The second step's own standard error would ignore the first step's, so none is given.
        Fit second = new FitMaker(candidate, new(), new(Cancellation: cancellation)).Make(sample);
        var fit = new Fit(second)
        {
            Law = new FamilyLaw(candidate.Family, second.Law.Values, uncertainty: null),
            Remarks = [.. second.Remarks, new FitNotes.TwoStepsGiveNoBounds(candidate.Family.Name)],
            Parameters =
            [
                .. second.Parameters.Select(one => new ParameterEstimate(one.Name, one.Estimate, Spread.None)),
            ],
            FreeParameters = candidate.FreeCount + (Shape == IntensityShape.Linear ? 2 : 1),
            Recipe = stop => other => ModelOf(other, stop),
        };
        return new(Function, Shape, intercept, slope, fit);
    }

    public override string ToString() =>
        Phrase(
            $"{Function} {Spelling.Of(Shape)} {Spelling.Of(Options.Estimator)}",
            Options.Settings,
            Trim > 0 ? "trim " + Exact(Trim) : null
        );

    private LifetimeModel? ModelOf(Lifetimes sample, CancellationToken cancellation)
    {
        try
        {
            return Run(sample, cancellation).Fit.Model;
        }
        catch (AgeingException)
        {
            return null;
        }
    }

    private (double Time, double Value)[] Points(Lifetimes sample, CancellationToken cancellation)
    {
        var estimator = new Estimators(sample, Options, cancellation);
        double[] times = [.. sample.Marks.Times.SkipLast(Trim)];
        int stride = 1 + (times.Length - 1) / MostTimes;
        (double Time, double Value)[] points =
        [
            .. times
                .Where((_, i) => i % stride == 0)
                .Select(t => (t, estimator.At(Function, t).Value))
                .Where(point => double.IsFinite(point.Value)),
        ];
        return points.Length >= 2
            ? points
            : throw new AgeingException(
                $"{Function} can be estimated at fewer than two of the times, so it has no shape"
            );
    }

    private (double Intercept, double Slope) Line((double Time, double Value)[] points)
    {
        double level = points.Average(point => point.Value);
        if (Shape == IntensityShape.Constant)
            return (level, 0);
        bool throughOrigin = Shape == IntensityShape.Proportional;
        double centre = throughOrigin ? 0 : points.Average(point => point.Time);
        double covariance = points.Sum(point => (point.Time - centre) * point.Value);
        double slope = covariance / points.Sum(point => Square(point.Time - centre));
        return (throughOrigin ? 0 : level - slope * centre, slope);
    }
}
