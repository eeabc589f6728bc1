using Ageing.Laws.Combinators;
using Ageing.Laws.Parameters;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// Where a regression may begin. An accelerated Weibull model, whose likelihood has one peak, gives the coefficients;
/// the times are taken back to the centre by it, and the family starts from those as it would from any sample.
/// </summary>
/// <param name="pooled">The sample, with its conditions ignored.</param>
/// <param name="centred">The sample as it would have been at the centre.</param>
/// <param name="slopes">The change in log life for one spread of each regressor.</param>
internal sealed class RegressionStarts(Outline pooled, Outline centred, double[] slopes)
{
    public Outline Centred => centred;

    /// <summary>Starts that know nothing of the regressors.</summary>
    public static RegressionStarts Pooled(Lifetimes sample, int regressors)
    {
        Outline outline = sample.Outline;
        return new(outline, outline, new double[regressors]);
    }

    /// <summary>Starts from a Weibull model's problem, and its best values.</summary>
    public static RegressionStarts Guided(RegressionProblem weibull, double[] values)
    {
        Lifetimes sample = weibull.Sample;
        var builder = new LifetimesBuilder(int.MaxValue, sample.Count);
        foreach ((Observation row, int source) in sample.Zip(sample.Rows))
        {
            double factor = Exp(-weibull.ValuesAt(source, values)[weibull.Family.Own]);
            builder.Add(new(row.Kind, factor * row.Time, factor * row.Upper, row.Count));
        }
        return new(sample.Outline, builder.Build(sample.Source).Outline, values[weibull.Family.Own..]);
    }

    public double[]? First(RegressionProblem problem)
    {
        Family family = problem.Family.Baseline;
        (Coordinates own, Outline outline, double[] coefficients) = Guess(problem, guided: true);
        return family.StartingRule.First(family, own, outline) is { } point
            ? Point(problem, own, point, coefficients)
            : null;
    }

    public IEnumerable<double[]> Further(RegressionProblem problem)
    {
        Family family = problem.Family.Baseline;
        foreach (bool guided in (bool[])[true, false])
        {
            (Coordinates own, Outline outline, double[] coefficients) = Guess(problem, guided);
            if (!guided && family.StartingRule.First(family, own, outline) is { } first)
                yield return Whole(first);
            foreach (
                double[] point in family.StartingRule.Further(family, own, outline, at => problem.Value(Whole(at)))
            )
                yield return Whole(point);

            double[] Whole(double[] point) => Point(problem, own, point, coefficients);
        }
    }

    private static double[] Point(RegressionProblem problem, Coordinates own, double[] point, double[] coefficients) =>
        problem.Coordinates.Point([.. own.Values(point), .. coefficients]);

    private (Coordinates Own, Outline Outline, double[] Coefficients) Guess(RegressionProblem problem, bool guided)
    {
        ShiftedFamily family = problem.Family;

        // Under a Weibull law, a life longer by e has a hazard smaller by e^shape; the odds and R follow it roughly.
        double rate = family.Effect switch
        {
            Effect.Accelerated => 1,
            Effect.Reversed => 0.7 * centred.Shape,
            _ => -centred.Shape,
        };
        double[] coefficients = Array.ConvertAll(slopes, slope => guided ? rate * slope : 0);
        Outline outline = guided ? Moved(centred, problem.DistanceToCentre(slopes)) : pooled;

        // Only acceleration moves the ends of a life.
        if (family.Effect != Effect.Accelerated)
            outline = outline with
            {
                Ceiling = Math.Min(outline.Ceiling, pooled.Ceiling),
                Last = Math.Max(outline.Last, pooled.Last),
            };
        var own = new Coordinates(family.Baseline.Parameters, problem.OwnCoordinates.Held.ToArray())
        {
            Ceiling = outline.Ceiling,
        };
        return (own, outline, coefficients);
    }

    private static Outline Moved(Outline outline, double logFactor)
    {
        double factor = Exp(-logFactor);
        return outline with
        {
            Time = factor * outline.Time,
            Ceiling = factor * outline.Ceiling,
            Last = factor * outline.Last,
            Ladder = new(() =>
                outline.Ladder.Value with
                {
                    Times = Array.ConvertAll(outline.Ladder.Value.Times, t => factor * t),
                }
            ),
        };
    }
}
