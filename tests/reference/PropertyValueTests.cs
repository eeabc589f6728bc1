namespace Ageing.Reference;

/// <summary>Scalars, orders and formulas against closed forms.</summary>
public class PropertyValueTests
{
    private const double Infinite = double.PositiveInfinity;

    [Theory]
    [InlineData("Gamma(3, 2)", "mgf(1.9)", 8000)]
    [InlineData("Gamma(3, 2)", "mgf(2)", Infinite)]
    [InlineData("Gamma(3, 2)", "mode", 1)]
    [InlineData("Gamma(4, 2)", "skewness", 1)]
    [InlineData("Gamma(4, 2)", "kurtosis", 4.5)]
    [InlineData("Gamma(4, 2)", "generalized_entropy(2)", 0.125)]
    [InlineData("Gamma(0.5, 1)", "renyi(2)", -Infinite)]
    [InlineData("InverseGaussian(2, 5)", "mgf(0.625)", 12.182493960703473)]
    [InlineData("Weibull(0.99, 1)", "mgf(0.001)", Infinite)]
    [InlineData("Exponential(1)", "lorenz(0.5)", 0.15342640972002736)]
    [InlineData("Exponential(1)", "generalized_entropy(0)", 0.5772156649015329)]
    [InlineData("Exponential(2)", "tsallis(3)", -1.0 / 6)]
    [InlineData("Exponential(1)", "joint(1, 2, 2, 1, 2)", 0.09957413673572789)]
    [InlineData("Exponential(1)", "bowley", 0.2618595071429149)]
    [InlineData("GeneralizedPareto(3, 2)", "shannon", -1.3068528194400546)]
    [InlineData("GeneralizedPareto(-0.999, 1)", "mean", 1000)]
    [InlineData("series(Lomax(0.5, 1), Lomax(0.5, 2))", "mean", Infinite)]
    [InlineData("LomaxInverseExponential(1.5)", "renyi(0.5)", Infinite)]
    [InlineData("inverse(Gamma(2, 1))", "variance", Infinite)]
    [InlineData("weighted(Exponential(1), 2)", "mean", 4.0 / 3)]
    [InlineData("weighted(GeneralizedPareto(1, 1), 1)", "mean", 2.0 / 3)]
    [InlineData("order(2, 3, Exponential(1))", "variance", 13.0 / 36)]
    [InlineData("Weibull(200, 1)", "ai at 1e-9", 200)]
    [InlineData("Exponential(2)", "hazard at 0", 2)]
    [InlineData("Exponential(2)", "mrl at 1e9", 0.5)]
    [InlineData("Exponential(1)", "ai(Weibull(4, 7)) at 2", 0.25)]
    [InlineData("Exponential(1)", "cumhazard(2) at 1", 0.43233235838169365)]
    public void A_property_equals_its_closed_form(string model, string property, double expected) =>
        Near(expected, Last($"model {model}; evaluate {property}").Column("value")[0], 1e-8);

    [Theory]
    [InlineData("Weibull3(2, 1, 5)", "ai at 4", "no unit can fail before 5")]
    [InlineData("GeneralizedPareto(1, 2)", "hazard at 3", "every unit has failed")]
    [InlineData("InverseRayleigh(1)", "skewness", "variance is infinite")]
    [InlineData("InverseLomax(2, 3)", "lorenz(0.5)", "mean is infinite")]
    public void An_undefined_value_says_why(string model, string property, string reason)
    {
        ResultTable table = Last($"model {model}; evaluate {property}");
        Assert.Null(table[0, "value"]);
        Assert.Contains(reason, table.Notes[0]);
    }

    [Theory]
    [InlineData("Exponential(3)", CurveShape.Constant)]
    [InlineData("Gamma(2, 1)", CurveShape.Increasing)]
    [InlineData("Lomax(2, 1)", CurveShape.Decreasing)]
    [InlineData("ModifiedWeibull(0.5, 1, 1)", CurveShape.Bathtub)]
    [InlineData("LogNormal(0, 0.1)", CurveShape.Unimodal)]
    [InlineData("mixture(0.5, Weibull(5, 1), 0.5, Weibull(5, 3))", CurveShape.Other)]
    public void Hazards_have_their_known_shapes(string model, CurveShape shape) =>
        Assert.Equal(shape, Model("model " + model).ShapeOf(TimeFunction.Hazard));

    [Theory]
    [InlineData("Gamma(2.5, 1)")]
    [InlineData("LogNormal(0, 1)")]
    public void Moors_and_Bonferroni_match_SciPy(string model) =>
        AllNear(
            [.. Constant("moors " + model), .. Constant("bonferroni " + model)],
            Last($"model {model}; evaluate moors, bonferroni(0.3)").Column("value"),
            1e-9
        );

    [Theory]
    [InlineData("rh")]
    [InlineData("mrl")]
    [InlineData("lor")]
    public void An_order_has_the_direction_of_its_definition_and_crosses_where_SciPy_says(string order)
    {
        // The faster exponential has the smaller reversed hazard, the smaller mean and the larger lor.
        Assert.Equal("<=", Last($"compare Exponential(2), Exponential(1) by {order}")[0, "relation"]);
        Assert.Equal(">=", Last($"compare Exponential(1), Exponential(2) by {order}")[0, "relation"]);
        AllNear(
            Constant("crossing " + order),
            Last($"compare Weibull(3, 5), Gamma(4, 1.2) by {order}").Column("crossing"),
            1e-7
        );
    }

    [Fact]
    public void Weibull_curves_cross_at_their_common_scale_and_their_hazards_where_algebra_says()
    {
        (LifetimeModel a, LifetimeModel b) = (Models.Weibull(3, 5), Models.Weibull(2, 5));
        AllNear(
            [5, 10.0 / 3],
            [a.Compare(b, StochasticOrder.Usual).Crossing, a.Compare(b, StochasticOrder.HazardRate).Crossing],
            1e-9
        );
        Assert.Equal(
            Relation.Equal,
            Models.Gamma(1, 1).Compare(Models.Exponential(1), StochasticOrder.LikelihoodRatio).Relation
        );
        Near(Math.Pow(2, -200), Models.Weibull(200, 1).Reliability(Models.Weibull(200, 2)), 1e-8);
    }

    [Theory]
    [InlineData("M(k > 0, s > 0) cdf = 1 - exp(-(x / s)^k)", "4, 2", "Weibull(4, 2)")]
    [InlineData("M(c > 0, s > 0) cdf = x^c / (s^c + x^c)", "200, 1e9", "LogLogistic(200, 1e9)")]
    [InlineData("M(a > 0, r > 0) cdf = (1 - exp(-r * x))^a", "0.3, 2", "ExponentiatedExponential(0.3, 2)")]
    [InlineData("M(m, s > 0) cdf = 0.5 * (1 + erf((log(x) - m) / (s * sqrt(2))))", "1, 0.5", "LogNormal(1, 0.5)")]
    [InlineData("M(r > 0) cdf = 2 * (1 - exp(-r * x)) - (1 - exp(-r * x))^2", "3", "Exponential(6)")]
    [InlineData("M() cdf = x * (x + 2) / (x + 1)^2", "", "Lomax(2, 1)")]
    [InlineData(
        "M(a > 0) survival = 0.3 * exp(-a * x) + 0.7 * exp(-2 * x)",
        "1",
        "mixture(0.3, Exponential(1), 0.7, Exponential(2))"
    )]
    [InlineData("M(a > 0, g > 0) cumhazard = g * (exp(a * x) - 1)", "2, 3", "Gompertz(2, 3)")]
    [InlineData("M(k > 0) hazard = k * x^(k - 1)", "0.1", "Weibull(0.1, 1)")]
    [InlineData("M(k > 0, r > 0) density = r^k * x^(k - 1) * exp(-r * x) / gamma(k)", "200, 1e-7", "Gamma(200, 1e-7)")]
    [InlineData("M(c > 0) ai(-0.5) = c", "3, 2", "Burr(3, 2, 1)")]
    [InlineData("M(b > 0) ai(2) = b / x", "3", "GeneralizedInverseExponential(0.5, 3)")]
    public void A_formula_keeps_its_digits_in_both_tails(string definition, string values, string builtIn)
    {
        (LifetimeModel typed, LifetimeModel known) = (
            Model($"define {definition}; model M({values})"),
            Model("model " + builtIn)
        );
        double[] shares = [1e-12, 1e-9, 1e-4, 0.5, 1 - 1e-4, 1 - 1e-9, 1 - 1e-12],
            times = [.. shares.Select(known.Quantile)];
        foreach (
            TimeFunction function in (TimeFunction[])
                [TimeFunction.Cdf, TimeFunction.Survival, TimeFunction.Density, TimeFunction.AgeingIntensity]
        )
            AllNear(
                [.. times.Select(t => known.Evaluate(function, t))],
                times.Select(t => typed.Evaluate(function, t)),
                1e-8
            );
        AllNear([.. times, known.Mean], [.. shares.Select(typed.Quantile), typed.Mean], 1e-7);
    }

    [Fact]
    public void A_narrow_density_far_from_one_is_found()
    {
        LifetimeModel normal = Families
            .Define("N(m > 0, s > 0) density = exp(-(x - m)^2 / (2 * s^2)) / (s * sqrt(2 * pi))")
            .Create(5000, 2);
        AllNear([5000, 4], [normal.Mean, normal.Evaluate(Scalar.Variance)], 1e-7);
    }

    [Fact]
    public void A_false_claim_shrinks_to_a_simple_counterexample()
    {
        Assert.True(Models.Gamma(2, 1).Verify("M.rai(x, 1) == x * M.hazard(x)").Holds);
        CheckResult result = Models.Exponential(1).Verify("M.mean >= k for k in 0.3..7.5");
        Assert.Equal("k = 2: left is 1, right is 2", result.Counterexample);
    }
}
