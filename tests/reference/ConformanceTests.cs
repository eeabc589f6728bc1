using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Optimisation;

namespace Ageing.Reference;

/// <summary>What every entry of the catalogue must satisfy.</summary>
public class ConformanceTests
{
    private static readonly double[] Shares = [1e-9, 1e-3, 0.1, 0.3, 0.5, 0.8, 0.99, 1 - 1e-7];

    public static TheoryData<string> Names => [.. Catalogue.All.Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_density_integrates_to_the_cdf(string name)
    {
        FamilyModel model = Member(name);
        (double a, double b) = (model.Quantile(0.05), model.Quantile(0.9));
        Near(0.85, MathNet.Numerics.Integrate.GaussLegendre(model.Density, a, b, 256), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_quantile_inverts_the_cdf(string name)
    {
        FamilyModel model = Member(name);
        AllNear(Shares, Shares.Select(p => model.Cdf(model.Quantile(p))), 1e-9);
        AllNear(
            [.. Shares.Select(model.Quantile)],
            Shares.Select(p => Inversion.Solve(model, Level.Of(p))),
            1e-11
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_same_code_runs_on_doubles_lanes_and_duals(string name)
    {
        FamilyModel model = Member(name);
        double[] times = [.. Shares.Select(model.Quantile)];
        Profile<Lanes> lanes = model.Family.At<Lanes>(
            Lanes.Load(times),
            [.. model.Values.Select(value => (Lanes)value)]
        );
        for (int i = 0; i < times.Length; i++)
        {
            Profile<Real> real = model.At(times[i]);
            Profile<Dual<Real>> dual = model.Family.At<Dual<Real>>(
                new(times[i], times[i]),
                [.. model.Values.Select(value => (Dual<Real>)value)]
            );
            AllNear([real.LogCdf, real.LogSurvival], [lanes.LogCdf[i], lanes.LogSurvival[i]], 1e-9);
            Near(Math.Exp(real.LogDensity), Math.Exp(lanes.LogDensity[i]), 1e-9);

            // The slope of log H against log t is the ageing intensity, which the family states separately.
            Near(Math.Exp(real.LogIntensity), dual.LogCumulativeHazard.Slope, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Recorded_derivatives_match_finite_differences(string name)
    {
        FamilyModel model = Member(name);
        double[] t = [.. Shares[2..7].Select(model.Quantile)];
        FitProblem objective = new Fitter(new(model.Family), FitMethod.Mle, Descent.Precise(default)).Pose(
            Lifetimes.Of(
                Observation.Failure(t[1]),
                Observation.RightCensored(t[3]) with
                {
                    Entry = t[0],
                },
                Observation.LeftCensored(t[0]),
                Observation.Between(t[2], t[4])
            )
        );
        double[] point = objective.Coordinates.Point(model.Values),
            exact = Results(0, 0);
        for (int i = 0; i < point.Length; i++)
        {
            (double[] above, double[] below) = (Results(i, 1e-6), Results(i, -1e-6));
            Assert.Equal((above[0] - below[0]) / 2e-6, exact[1 + i], 1e-6 * (1 + Math.Abs(exact[1 + i])));
            for (int j = 0; j < point.Length; j++)
            {
                double curvature = exact[1 + point.Length + Cholesky.At(i, j)];
                Assert.Equal((above[1 + j] - below[1 + j]) / 2e-6, curvature, 1e-6 * (1 + Math.Abs(curvature)));
            }
        }

        double[] Results(int moved, double by)
        {
            var results = new double[1 + point.Length + Cholesky.Size(point.Length)];
            objective.Evaluate([.. point.Select((x, i) => i == moved ? x + by : x)], results);
            return results;
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_interval_far_out_in_either_tail_keeps_its_probability(string name)
    {
        // Between H = 900 and 901 lies a probability of exp(−900)·(1 − 1/e), and the same holds for R.
        FamilyModel model = Member(name, shape: name == "GeneralizedPareto" ? 0.7 : 5);
        Level[] levels = [Level.FromLogHazard(Math.Log(900)), Level.FromLogHazard(Math.Log(901))];
        double[][] tails =
        [
            [.. levels.Select(model.TimeAt)],
            [.. levels.Reverse().Select(level => model.TimeAt(level.Mirror()))],
        ];

        // A law with an end, or with a tail as heavy as a power, has no such times on that side.
        double[][] reached = Array.FindAll(tails, ends => ends[0] < ends[1] && ends.All(model.IsInside));
        Assert.NotEmpty(reached);
        Assert.All(reached, ends =>
            Near(
                Math.Log(1 - Math.Exp(-1)) - 900,
                Fitter.LogLikelihood(model.Family, model.Values, Lifetimes.Of(Observation.Between(ends[0], ends[1]))),
                1e-9
            )
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_model_has_no_history(string name)
    {
        (FamilyModel fresh, FamilyModel used) = (Member(name), Member(name));
        _ = (used.Evaluate(Scalar.Median), used.Mean, used.Evaluate(Scalar.Mode));
        Assert.Equal(fresh.Sample(20), used.Sample(20));
        Assert.Equal(Shares.Select(Member(name).Quantile), Shares.Select(used.Quantile));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Samples_pass_a_KS_test(string name) =>
        Assert.True(Member(name).Sample(20_000, seed: name.Length).Test(TestKind.Ks, Member(name)).P > 1e-3);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_never_ends_below_the_likelihood_of_the_truth(string name)
    {
        foreach (double shape in (double[])[0.6, 1.7, 5])
        {
            FamilyModel truth = Member(name, shape, unit: shape * 1e3);
            foreach (
                (int size, double share, int seed) in from size in (int[])[20, 200]
                                                      from share in (double[])[0, 0.5]
                                                      from seed in Enumerable.Range(1, 3)
                                                      select (size, share, seed)
            )
            {
                Lifetimes sample = truth.Sample(size, seed, Censoring.Random(share));
                Fit fit = sample.Fit(truth.Family);
                string place = $"{truth}, n = {size}, {share} censored, seed {seed}: {string.Join(' ', fit.Notes)}";
                Assert.True(fit.Status != FitStatus.Failed, place);

                // With no maximum, the search must still have climbed past the truth on its way out.
                Family searched = fit.Candidate.Reduction?.Family ?? fit.Family;
                double reached = Fitter.LogLikelihood(
                    searched,
                    fit.Solution.Coordinates!.Values(fit.Solution.Minimum!.Point),
                    sample
                );
                Assert.True(reached >= Fitter.LogLikelihood(truth.Family, truth.Values, sample) - 1e-7, place);
            }
        }
    }

    [Theory]
    [InlineData("Weibull(1, 2)", "Exponential(0.5)")]
    [InlineData("Weibull(2, 3 * sqrt(2))", "Rayleigh(3)")]
    [InlineData("Weibull3(2, 3, 0)", "Weibull(2, 3)")]
    [InlineData("Makeham(2, 3, 0)", "Gompertz(2, 1.5)")]
    [InlineData("Makeham(2, 0, 4)", "Exponential(4)")]
    [InlineData("ModifiedWeibull(2, 3, 0)", "Weibull(2, 3)")]
    [InlineData("ExponentiatedWeibull(1, 2, 3)", "ExponentiatedExponential(3, 0.5)")]
    [InlineData("Gamma(1, 2)", "Exponential(2)")]
    [InlineData("GeneralizedGamma(1, 0.5, 0)", "LogNormal(1, 0.5)")]
    [InlineData("GeneralizedGamma(log(3), 0.5, 1)", "Weibull(2, 3)")]
    [InlineData("GeneralizedGamma(log(3), 0.5, -1)", "Frechet(2, 3)")]
    [InlineData("GeneralizedGamma(log(2), 0.5, 0.5)", "Gamma(4, 2)")]
    [InlineData("Burr(2, 1, 3)", "InverseLogLogistic(2, 3)")]
    [InlineData("Burr(1, 2, 3)", "Lomax(2, 3)")]
    [InlineData("Dagum(1, 2, 3)", "InverseLomax(2, 3)")]
    [InlineData("GeneralizedPareto(-0.5, 1)", "Lomax(2, 2)")]
    [InlineData("GeneralizedInverseExponential(1, 2)", "InverseExponential(2)")]
    [InlineData("InverseModifiedWeibull(2, 3, 0)", "InverseRayleigh(9)")]
    [InlineData("mixture(2 / 3, Exponential(2), 1 / 3, Gamma(2, 2))", "Lindley(2)")]
    [InlineData("series(Gompertz(2, 1.5), Exponential(4))", "Makeham(2, 3, 4)")]
    [InlineData("order(1, 8, Weibull(3, 2))", "Weibull(3, 1)")]
    [InlineData("order(5, 5, Exponential(2))", "ExponentiatedExponential(5, 2)")]
    [InlineData("residual(Lomax(2, 3), 4)", "Lomax(2, 7)")]
    [InlineData("residual(residual(Gompertz(1, 2), 1), 2)", "Gompertz(1, 2 * exp(3))")]
    [InlineData("scale(inverse(Weibull(2, 1)), 3)", "InverseWeibull(2, 3)")]
    [InlineData("weighted(Exponential(1), 1)", "ExponentiatedExponential(2, 1)")]
    public void A_general_law_reduces_to_its_special_case(string general, string special)
    {
        (LifetimeModel first, LifetimeModel second) = (Model("model " + general), Model("model " + special));
        double[] times = [.. Shares.Select(second.Quantile), second.TimeAt(Level.FromLogHazard(5))];
        foreach (
            TimeFunction function in (TimeFunction[])
                [TimeFunction.Cdf, TimeFunction.Survival, TimeFunction.AgeingIntensity, TimeFunction.ReversedHazard]
        )
            AllNear(
                [.. times.Select(t => second.Evaluate(function, t))],
                times.Select(t => first.Evaluate(function, t)),
                1e-10
            );
    }

    // A member away from the special cases at which the families start.
    private static FamilyModel Member(string name, double shape = 1.7, double unit = 3)
    {
        Family family = Catalogue.Find(name)!;
        double[] values =
        [
            .. family
                .Start(shape)
                .Select((value, i) => family.Parameters[i].Rescale(value == 0 ? 0.2 : value * (1 + 0.2 * i), unit)),
        ];
        return (FamilyModel)family.Create(values);
    }
}
