namespace Ageing.Reference;

/// <summary>Regressions beside R's survreg, and beside likelihoods that R's optim maximised.</summary>
public class RegressionTests
{
    private static readonly Predictor Heat = Predictor.Arrhenius("Celsius");
    private static readonly Predictor Supplier = Predictor.Column("Supplier");
    private static readonly Predictor Excess = Predictor.Column("Excess");
    private static readonly Lifetimes Whole = LifetimeFile.Read(Beside("windings.csv"));
    private static readonly Lifetimes Main = Whole.Per("Test")["Main"];

    [Fact]
    public void An_accelerated_Weibull_model_matches_survreg()
    {
        Fit fit = Regress(Main, Families.Weibull, Regression.On(Heat, Supplier));
        AssertFit("windings weibull", fit, 1e-7);
        Assert.Equal(["shape", "scale", "arrhenius(Celsius)", "Supplier=Borg"], fit.Parameters.Select(one => one.Name));
        AllNear(Constant("windings weibull se"), fit.Parameters.Select(one => one.StandardError), 1e-5);
        Near(Constant("windings weibull p")[0], fit["Supplier=Borg"].P, 1e-5);

        Fit inUse = fit.Given("celsius", 110).Given("Supplier", "borg");
        (double value, double lower, double upper) = inUse.Evaluate(Scalar.Quantile(0.1));
        AllNear(Constant("windings weibull b10"), [value, lower, upper], 1e-6);
        Assert.Contains(inUse.Notes, note => note.Contains("outside the range tested, 150 to 190"));
        Assert.DoesNotContain(fit.Given("Celsius", 150).Notes, note => note.Contains("outside"));
    }

    [Fact]
    public void A_regression_gives_no_value_until_it_has_its_conditions()
    {
        Fit fit = Regress(Main, Families.Weibull, Regression.On(Heat, Supplier)).Given("Celsius", 110);
        Assert.Null(fit.Model);
        Assert.Contains("'Supplier'", Assert.Throws<AgeingException>(() => fit.Evaluate(Scalar.Mean)).Message);
        Assert.Contains(
            "did you mean 'Borg'",
            Assert.Throws<AgeingException>(() => fit.Given("Supplier", "Berg")).Message
        );
    }

    [Fact]
    public void Inspections_and_interactions_match_survreg()
    {
        Lifetimes inspected = Changed(row =>
            row.Kind == ObservationKind.Right
                ? row
                : Observation.Between(1000 * Math.Ceiling(row.Time / 1000) - 1000, 1000 * Math.Ceiling(row.Time / 1000))
        );
        Fit fit = Regress(inspected, Families.LogNormal, Regression.On(Heat, Supplier, Supplier.Times(Excess)));
        AssertFit("windings inspected", fit, 1e-6);
        Assert.Equal("Supplier=Borg * Excess", fit.Parameters[^1].Name);
    }

    [Theory]
    [InlineData(Effect.Hazards)]
    [InlineData(Effect.Odds)]
    [InlineData(Effect.Reversed)]
    public void A_family_that_is_not_closed_is_the_law_at_zero(Effect effect)
    {
        Lifetimes entered = Changed(row => row with { Entry = 200 });
        AssertFit(
            $"windings {effect}",
            Regress(entered, Families.LogNormal, Regression.On(Excess) with { Effect = effect }),
            1e-4
        );
    }

    [Fact]
    public void A_shape_that_varies_matches_a_shape_for_each_stratum()
    {
        Fit fit = Regress(Main, Families.Weibull, Regression.On(Heat).Vary("shape", Supplier));
        AssertFit("windings strata", fit, 1e-6);
        Assert.Equal("shape:Supplier=Borg", fit.Parameters[^1].Name);
    }

    [Fact]
    public void A_family_that_a_user_defines_is_fitted_in_the_same_way()
    {
        Family typed = Families.Define("Typed(k > 0, l > 0) cumhazard = l * x^k");
        double[] expected = Constant("windings weibull");
        Fit fit = Regress(Main, typed, Regression.On(Heat, Supplier));
        AllNear(
            [expected[0], Math.Pow(expected[1], -expected[0]), .. expected[2..]],
            [.. fit.Parameters.Select(one => one.Estimate), fit.LogLikelihood],
            1e-6
        );
    }

    [Fact]
    public void Profile_bounds_and_their_p_value_are_the_likelihood_ratios()
    {
        var options = new FitOptions { Regression = Regression.On(Heat, Supplier), Interval = IntervalMethod.Profile };
        ParameterEstimate found = Main.Fit(Families.Weibull, options)["Supplier=Borg"];
        AllNear(Constant("windings profile"), [found.Lower, found.Upper, found.P], 1e-4);
    }

    [Fact]
    public void A_bootstrap_resamples_units_with_their_conditions()
    {
        var options = new FitOptions
        {
            Regression = Regression.On(Heat, Supplier),
            Interval = IntervalMethod.Bootstrap,
            Resamples = 400,
        };
        AllNear(
            Constant("windings weibull se")[2..],
            Main.Fit(Families.Weibull, options).Parameters.Skip(2).Select(one => one.StandardError),
            0.2
        );
    }

    [Fact]
    public void Tests_between_groups_match_R()
    {
        TestResult ranks = Whole.TestGroups(TestKind.Logrank, "Celsius");
        TestResult shapes = Whole.TestGroups(TestKind.Shape, "Celsius");
        AllNear(Constant("windings groups"), [ranks.Statistic, shapes.Statistic], 1e-7);
        Assert.Equal((3, 3), (ranks.DegreesOfFreedom, shapes.DegreesOfFreedom));

        Lifetimes entered = Changed(row => row with { Entry = Math.Floor(row.Time / 3) });
        Near(Constant("windings entered logrank")[0], entered.TestGroups(TestKind.Logrank, "Celsius").Statistic, 1e-7);
    }

    [Fact]
    public void Terms_that_repeat_each_other_are_named_and_the_rest_are_kept()
    {
        Fit fit = Regress(
            Changed(row => row),
            Families.Weibull,
            Regression.On(Predictor.Column("Celsius"), Excess, Supplier)
        );
        Fit without = Regress(Main, Families.Weibull, Regression.On(Predictor.Column("Celsius"), Supplier));
        Assert.Equal((FitStatus.NotIdentifiable, 4), (fit.Status, fit.FreeParameters));
        Assert.Contains("Celsius and Excess repeat each other", fit.Notes[0]);
        Assert.Equal(
            ["scale", "Celsius", "Excess"],
            fit.Parameters.Where(one => double.IsNaN(one.Estimate)).Select(one => one.Name)
        );
        Near(without["Supplier=Borg"].Estimate, fit["Supplier=Borg"].Estimate, 1e-8);

        Fit some = fit.Given("Supplier", "Alba").Given("Celsius", 170);
        Near(
            without.Given("Supplier", "Alba").Given("Celsius", 170).Model!.Mean,
            some.Given("Excess", 1).Model!.Mean,
            1e-8
        );
        Assert.Throws<AgeingException>(() => some.Given("Excess", 2));
    }

    [Fact]
    public void A_large_sample_is_fitted_alike_on_any_number_of_threads()
    {
        Observation[] lives = [.. Models.Weibull(2, 1).Sample(40_000)];
        double[] loads = [.. lives.Select((_, i) => i * 7919 % 11 / 10.0)];
        var sample = Lifetimes.OfRows(
            lives.Zip(loads, (life, load) => Observation.Failure(life.Time * Math.Exp(-load))),
            SampleColumn.OfNumbers("Load", loads)
        );
        double[] Estimates(int threads) =>
            Script
                .Run(
                    "data big; fit Weibull on \"Load\"",
                    new()
                    {
                        Threads = threads,
                        Samples = new Dictionary<string, Lifetimes> { ["big"] = sample },
                    }
                )
                .Tables[^1]
                .Column("estimate");
        Assert.Equal(Estimates(1), Estimates(3));
        AllNear([2, 1, -1], Estimates(1), 0.02);
    }

    [Fact]
    public void Calibrated_bounds_keep_their_level_with_six_units()
    {
        var options = new ScriptOptions { Samples = new Dictionary<string, Lifetimes> { ["main"] = Main } };
        const string Fitted = "fit Weibull on arrhenius(\"Celsius\")";
        ResultTable study = Script
            .Run($"data main; {Fitted}; simulate 400 samples of 6 {{ {Fitted} interval calibrated }}", options)
            .Tables[^1];
        Assert.All(study.Column("coverage"), share => Assert.InRange(share, 0.92, 0.98));
    }

    private static Fit Regress(Lifetimes sample, Family family, Regression regression) =>
        sample.Fit(family, new() { Regression = regression });

    // The main test from memory, with other observations and with the temperature also as (c − 150)/20.
    private static Lifetimes Changed(Func<Observation, Observation> change)
    {
        var rows = (
            from heat in Main.Per("Celsius")
            from supplier in heat.Value.Per("Supplier")
            from row in supplier.Value
            select (
                Unit: change(row),
                Celsius: double.Parse(heat.Key, System.Globalization.CultureInfo.InvariantCulture),
                Supplier: supplier.Key
            )
        ).ToList();
        return Lifetimes.OfRows(
            rows.Select(row => row.Unit),
            SampleColumn.OfNumbers("Celsius", rows.Select(row => row.Celsius)),
            SampleColumn.OfNumbers("Excess", rows.Select(row => (row.Celsius - 150) / 20)),
            SampleColumn.OfLevels("Supplier", rows.Select(row => row.Supplier))
        );
    }

    // The expected values end with the log-likelihood.
    private static void AssertFit(string constant, Fit fit, double tolerance) =>
        AllNear(Constant(constant), [.. fit.Parameters.Select(one => one.Estimate), fit.LogLikelihood], tolerance);
}
