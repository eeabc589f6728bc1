using Ageing.Numerics.Differentiation;

namespace Ageing.Reference;

/// <summary>Formulas as papers print them, each beside a built-in law that it equals.</summary>
public sealed class FormulaTests
{
    private const string Baseline = " where G = Weibull(1.5, 2).cdf(x)";

    [Theory]
    [InlineData("cdf = 1 − e**(−[2·x]^2)", "Weibull(2, 0.5)")]
    [InlineData("cdf = 1 - exp{1 -\n exp[2 × x]}", "Gompertz(2, 1)")]
    [InlineData("cdf = 1 - (1 + x) * exp(-x)", "Gamma(2, 1)")]
    [InlineData("cdf = 1 - (1 + x + x^2 / 2 + x^3 / 6) * exp(-x)", "Gamma(4, 1)")]
    [InlineData("cdf = (0.5 + 0.5 * erf(ln(x) / sqrt(2)))^0.05", "proportional_reversed(LogNormal(0, 1), 0.05)")]
    [InlineData("cdf = Phi(sqrt(2 / x) * (x - 1)) + exp(4) * Phi(-sqrt(2 / x) * (x + 1))", "InverseGaussian(1, 2)")]
    [InlineData("cdf = ln(3^G) / ln(3)" + Baseline, "Weibull(1.5, 2)")]
    [InlineData("cdf = 2 / pi * asin(sin(pi / 2 * G))" + Baseline, "Weibull(1.5, 2)")]
    [InlineData("survival = 2 / pi * acos(cos(pi / 2 * (1 - G)))" + Baseline, "Weibull(1.5, 2)")]
    [InlineData("cdf = tanh(ln(1 + 2 * x^3) / 2)", "LogLogistic(3, 1)")]
    [InlineData("survival = cosh(x) - sinh(x) for x > 0", "Exponential(1)", 1e-9)]
    [InlineData("cumhazard = log10(1 + x)", "Lomax(1 / ln(10), 1)")]
    [InlineData("cdf = beta_i(2, 4, G)" + Baseline, "order(2, 5, Weibull(1.5, 2))")]
    [InlineData("cdf = beta_i(0.05, 1, G)" + Baseline, "ExponentiatedWeibull(1.5, 2, 0.05)")]
    [InlineData("cdf = gamma_p(0.4, -ln(1 - G)) where G = 1 - exp(-3 * x)", "Gamma(0.4, 3)")]
    [InlineData("pdf = (-ln(1 - G))^1.5 * g / gamma(2.5) where G = 1 - g, g = exp(-x)", "Gamma(2.5, 1)")]
    [InlineData("pdf = x * B.pdf(x) / B.mean\n where B = Gamma(2, 1)", "Gamma(3, 1)")]
    [InlineData("cdf = order(3, 3, Exponential(1)).cdf(x)^2", "ExponentiatedExponential(6, 1)")]
    [InlineData("hazard = 1 - 1 / (1 + x)", "Gamma(2, 1)")]
    [InlineData("quantile = 2 * (-ln(1 - u))^(1 / 1.5)", "Weibull(1.5, 2)")]
    [InlineData("quantile = Weibull(1.5, 2).quantile(u^0.5)", "ExponentiatedWeibull(1.5, 2, 2)")]
    [InlineData("quantile = -ln(1 - ln(3^u) / ln(3))", "Exponential(1)")]
    public void A_formula_is_right_into_both_tails(string formula, string builtIn, double tail = 1e-14)
    {
        (LifetimeModel typed, LifetimeModel known) = (
            Families.Define("M() " + formula).Create(),
            Model("model " + builtIn)
        );
        double[] shares = [Math.Max(tail, 1e-12), 1e-6, 0.3, 1 - 1e-6, 1 - tail];
        double[] times = [.. shares.Select(known.Quantile)];
        foreach (
            TimeFunction function in (TimeFunction[])[TimeFunction.Cdf, TimeFunction.Survival, TimeFunction.Density]
        )
            AllNear(
                [.. times.Select(t => known.Evaluate(function, t))],
                times.Select(t => typed.Evaluate(function, t)),
                1e-8
            );
        AllNear(times, shares.Select(typed.Quantile), 1e-7);
        if (tail < 1e-12)
            Near(known.Evaluate(Scalar.Shannon), typed.Evaluate(Scalar.Shannon), 1e-6);
    }

    [Fact]
    public void An_intensity_that_is_infinity_over_infinity_is_still_a_law()
    {
        LifetimeModel typed = Families.Define("M(a > 0) ai(0) = a * x * exp(a * x) / (exp(a * x) - 1)").Create(2, 3);
        LifetimeModel known = Families.Gompertz.Create(2, 3 / (Math.Exp(2) - 1));
        AllNear([known.Mean, known.Evaluate(Scalar.Shannon)], [typed.Mean, typed.Evaluate(Scalar.Shannon)], 1e-7);
    }

    // The first and last ages, the cdf at 2.5, the mean and the entropy, each from its closed form.
    [Theory]
    [InlineData("pdf = 1 / 4 for x in 2..6", 2, 6, 0.125, 4, 1.3862943611198906)]
    [InlineData("pdf = 1 / (pi * sqrt(x * (5 - x))) for 0 < x < 5", 0, 5, 0.5, 2.5, 1.36787343716361)]
    [InlineData("hazard = 1 / (4 - x) for x < 4", 0, 4, 0.625, 2, 1.3862943611198906)]
    [InlineData("survival = (2 / x)^2 for x > 2", 2, double.PositiveInfinity, 0.36, 4, 1.5)]
    [InlineData("cdf = max(0, 1 - (2 / x)^2)", 2, double.PositiveInfinity, 0.36, 4, 1.5)]
    [InlineData("quantile = 2 / sqrt(1 - u)", 2, double.PositiveInfinity, 0.36, 4, 1.5)]
    [InlineData("cdf = min(x / 4, 1)", 0, 4, 0.625, 2, 1.3862943611198906)]
    [InlineData("pdf = if(x < 2, x, if(x <= 4, 4 - x, 0)) / 4", 0, 4, 0.71875, 2, 1.1931471805599454)]
    [InlineData("hazard = if(x >= 2, 2, 0)", 2, double.PositiveInfinity, 0.6321205588285577, 2.5, 0.3068528194400547)]
    public void A_support_may_have_ends(
        string formula,
        double start,
        double end,
        double cdf,
        double mean,
        double entropy
    )
    {
        LifetimeModel model = Families.Define("M() " + formula).Create();
        AllNear(
            [start, end, cdf, mean, entropy],
            [model.Quantile(0), model.Quantile(1), model.Cdf(2.5), model.Mean, model.Evaluate(Scalar.Shannon)],
            1e-7
        );
    }

    [Theory]
    [InlineData("hazard = 2 * exp(-x)")]
    [InlineData("survival = exp(2 * (exp(-x) - 1))")]
    [InlineData("pdf = 2 * exp(2 * (exp(-x) - 1) - x)")]
    public void A_limited_formula_leaves_some_units_running(string formula)
    {
        LifetimeModel model = Families.Define($"M() {formula} limited").Create();
        double median = -Math.Log(1 - Math.Log(2) / 2);
        AllNear([Math.Exp(-2), median], [model.Survival(1e6), model.Quantile(0.5)], 1e-8);
        Assert.All([model.Mean, model.Quantile(0.9)], value => Assert.Equal(double.PositiveInfinity, value));
    }

    [Theory]
    [InlineData("beta_i(2.5, 0.7, 0.3)")]
    [InlineData("beta_i(0.05, 3, 1e-09)")]
    [InlineData("beta_i(300, 200, 0.55)")]
    [InlineData("beta_i(0.5, 1000000000.0, 1e-08)")]
    public void The_incomplete_beta_function_is_that_of_mpmath(string call) =>
        Near(Constant(call)[0], Model($"model Exponential(1 / {call})").Mean, 1e-11);

    [Fact]
    public void A_careful_tape_is_right_or_says_that_it_is_not()
    {
        // log(eˣ − 1 − x) is 2·log x − log 2 for a small x, where doubles have no digit left.
        Term x = Term.Inputs(1)[0];
        var tape = new CarefulTape(new([Term.Log(Term.Exp(x) - 1 - x)]), 0, 1e-10);
        double[] logs = tape.Map([], [1e-200, 1e-15, 1]);
        Assert.True(double.IsNaN(logs[0]));
        AllNear([Math.Log(0.5e-30), Math.Log(Math.E - 2)], logs[1..3], 1e-12);
        Assert.False(tape.IsSound([1e-15]));
    }

    [Fact]
    public void Families_that_read_each_other_are_held_to_the_limit_on_terms()
    {
        IEnumerable<string> doublings = Enumerable
            .Range(1, 30)
            .Select(i => $"define F{i}(a > 0) cdf = F{i - 1}(a).cdf(x) * F{i - 1}(a).cdf(2 * x)");
        string script = string.Join('\n', doublings.Prepend("define F0(a > 0) cdf = x / (a + x)"));
        Assert.Contains("10,000 terms", Assert.Throws<ScriptException>(() => Script.Run(script)).Message);
    }
}
