using Ageing.Fitting;
using Ageing.Fitting.Bounds;
using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Optimisation;
using Ageing.Numerics.Special;
using Ageing.Results;

namespace Ageing.Plans.Plots;

/// <summary>The profile log-likelihood of each parameter of the current fit.</summary>
internal static class ProfilePlots
{
    // Steps are this share of a standard error at first, and each is longer than the last by the second.
    private const double FirstStep = 0.12;
    private const double Growth = 1.04;
    private const int MostSteps = 50;

    // A curve is drawn until it lies this many times as far below the top as the bounds do.
    private const double Depth = 2.2;

    public static IEnumerable<Panel> Of(Session session)
    {
        if (
            session.RequireCurrent()
            is not { IsPlain: true, Parts: [{ Fit: { Law: FamilyLaw, Method: FitMethod.Mle } fit }] }
        )
            throw new AgeingException("a profile is of one family, fitted by mle with no groups or covariates");
        if (fit.Solution is not { Minimum: { IsSettled: true, Point.Length: > 0 } top, Coordinates: { } coordinates })
            throw new AgeingException(
                "this fit has no parameter with a profile: none is free, or none has a strict optimum"
            );

        Candidate candidate = fit.Candidate.Reduction is { } simpler ? new(simpler.Family) : fit.Candidate;
        CancellationToken cancellation = session.Effort.Cancellation;
        FitProblem problem = new Fitter(candidate, FitMethod.Mle, Descent.Precise(cancellation))
            .Pose(fit.Sample)
            .Over(coordinates);
        problem = problem.HastyAt(top.Point);
        var wald = new WaldUncertainty(fit.Solution, fit.Options.Level);
        double drop = Square(Normal.Critical(fit.Options.Level)) / 2;
        return Enumerable.Range(0, top.Point.Length).Select(Profile);

        Panel Profile(int k)
        {
            double step = FirstStep * Math.Min(wald.StandardError(k), 0.7);
            double[] distances =
            [
                .. Enumerable.Range(1, MostSteps).Select(i => step * (Math.Pow(Growth, i) - 1) / (Growth - 1)),
            ];
            Minimum[] points = [.. Side(-1).Reverse(), top, .. Side(1)];
            double[] values = Array.ConvertAll(points, point => coordinates.Value(k, point.Point[k]));
            string name = fit.Candidate.Reduction?.Name ?? coordinates.ParameterAt(k).Name;
            return new(
                "Profile of " + name,
                Axis.For(name, values, ratio: 20),
                new("Log-likelihood"),
                [
                    new(fit.Candidate.ToString(), Stroke.Line, values, Array.ConvertAll(points, Height)),
                    new("Estimate", Stroke.Markers, [coordinates.Value(k, top.Point[k])], [Height(top)]),
                    new($"{Percent(fit.Options.Level)} bounds", Stroke.Guide, [values[0], values[^1]], _ =>
                        fit.LogLikelihood - drop
                    ),
                ]
            );

            IEnumerable<Minimum> Side(int side) =>
                Ridges
                    .Walk(problem, top, k, side, distances, cancellation)
                    .TakeWhile(point => point.Value < top.Value + Depth * drop && problem.Allows(point.Point));
        }

        Estimate Height(Minimum point) => Estimate.Bare(fit.LogLikelihood + top.Value - point.Value);
    }
}
