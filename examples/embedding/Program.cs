using Ageing;

var model = Models.Makeham(alpha: 2, beta: 3, lambda: 4);
double intensity = model.AgeingIntensity(0.1);
var data = LifetimeFile.Read("bearings.csv");
var fit = data.Fit(Families.Weibull);
double shape = fit["shape"].Estimate;
var curve = data.EstimateAgeingIntensity();
string json = Script.Run("model Weibull(2, 3); evaluate ai at 1").ToJson();

Console.WriteLine($"intensity {intensity:F4}, shape {shape:F4}, {curve.Times.Count} points\n{json}");

// Models.
var pump = Models.Series(Models.Weibull(0.6, 9000), Models.Weibull(3, 4000));
double reversed = pump.Evaluate(TimeFunction.ReversedAgeingIntensity.Generalized(-1), 500);
CurveShape hazardShape = pump.ShapeOf(TimeFunction.Hazard);
OrderVerdict verdict = pump.Compare(Models.Weibull(3, 4000), StochasticOrder.HazardRate);
Family mine = Families.Define("Mine(a > 0) cdf = 1 - exp(-a * x^2)");
bool constant = mine.Create(3).Verify("M.ai(x) == 2").Holds;

Console.WriteLine($"{reversed:F4}, {hazardShape}, {verdict.Relation}, {constant}");

// Samples and fits.
var field = Lifetimes.Of(Observation.Failure(12), Observation.Between(3, 7), Observation.RightCensored(20));
Fit best = data.FitAll()[0];
Fit gamma = data.Fit(Families.Gamma, new FitOptions { Interval = IntervalMethod.Calibrated });
Estimate b10 = gamma.Evaluate(Scalar.Quantile(0.1));
Estimate median = data.EstimateQuantile(0.5);
TestResult test = fit.Test(TestKind.Ad, new TestOptions { Resamples = 500 });
TestResult ages = data.Fit(Families.Exponential).TestWithin(data.Fit(Families.Weibull));
SampleSummary summary = data.Describe();
Curve hazard = data.Estimate(TimeFunction.Hazard, [40, 80], new() { Estimator = Estimator.Kernel });

Console.WriteLine(
    $"{best.Family}, B10 {b10.Lower:F1} to {b10.Upper:F1}, p {test.BootstrapP:F2}, {hazard.Bandwidth:F1}"
);

// Groups and regression.
double[] hours = [5200, 6100, 7400, 2300, 2900, 3600, 900, 1300, 1500];
double[] celsius = [150, 150, 150, 170, 170, 170, 190, 190, 190];
var stressed = Lifetimes.OfRows(hours.Select(Observation.Failure), SampleColumn.OfNumbers("Celsius", celsius));
var arrhenius = new FitOptions { Regression = Regression.On(Predictor.Arrhenius("Celsius")) };
Estimate inUse = stressed.Fit(Families.LogNormal, arrhenius).Given("Celsius", 110).Evaluate(Scalar.Median);
Lifetimes hottest = stressed.Per("Celsius")["190"];
TestResult alike = stressed.TestGroups(TestKind.Shape, "Celsius");

Console.WriteLine($"{inUse.Value:F0} hours in use, {hottest.Units} units at 190 °C, p {alike.P:F2}");

// Mixed populations.
string[] causes = ["Wear", "Wear", "Wear", "Surge", "Wear", "Surge", "Surge", "Surge", "Surge"];
var caused = Lifetimes.OfRows(hours.Select(Observation.Failure), SampleColumn.OfModes(causes));
Fit system = caused.FitModes([Families.Weibull, Families.LogNormal]);
Estimate improved = system.Without("Surge").Evaluate(Scalar.Mean);
Fit twoKinds = data.Fit(Families.Mixture(Families.Weibull, Families.Weibull));

Console.WriteLine($"{improved.Value:F0} hours without surges. {twoKinds.Notes[0]}");

// Decisions.
Verdict proven = fit.RequireAtLeast(Scalar.Quantile(0.1), 15, level: 0.9).Verdict;
Estimate toCome = field.Fit(Families.Exponential).Forecast(10).Failures;
Replacement policy = model.Replace(planned: 1, unplanned: 10);
BurnIn screen = model.BurnIn(reliability: 0.99, mission: 0.1);
Analysis advice = new AnalysisRequest { Mission = 20, Costs = (1, 10) }.Analyse(data);

Console.WriteLine($"{proven}, {toCome.Value:F1} to come, replace at {policy.Age:F2}, burn in for {screen.Age}");
Console.WriteLine(advice.Result.Tables[^1][0, "text"]);

// Studies, scripts and reports.
ResultTable study = new Simulation(1000, [30], [model]).Estimate(TimeFunction.AgeingIntensity).Run();
var options = new ScriptOptions { Samples = new Dictionary<string, Lifetimes> { ["field"] = field } };
ScriptResult result = Script.Run("data field; fit Exponential", options);
string report = Analysis.Of(data).ToHtml();

Console.WriteLine($"{study[0, "mse"]:F4}, {result.Tables.Count} tables, a report of {report.Length} characters");

// An editor or a file dialog.
Func<Stream> open = () => File.OpenRead("pumps.csv");
var preview = FilePreview.Of("pumps.csv", open);
var held = new ScriptOptions { Files = new Dictionary<string, Func<Stream>> { ["pumps.csv"] = open } };
var draft = new ScriptDraft("data \"pumps.csv\"; fit Wei", held);
IReadOnlyList<string> words = draft.Complete(caret: 25).Words;

Console.WriteLine($"Read with {preview.Taken}; {draft.Errors()[0].Message}; try {string.Join(" or ", words)}");
