module Ageing.Properties.EstimatorLaws

open Xunit
open Ageing

let private values (func: TimeFunction) (options: EstimatorOptions) (times: float list) (data: Lifetimes) =
    [ for one in data.Estimate(func, times, options).Estimates -> one.Value ]

let private agree (tolerance: float) = List.forall2 (within tolerance)

let private draw (seed: int64) =
    Models.Weibull(2.0, 1.0).Sample(40, seed)

/// Well inside the samples, so that every estimate is defined.
let private times = [ 0.55; 0.8; 1.1 ]

[<Law(MaxTest = 30)>]
let ``estimates of an ageing intensity do not depend on the unit of time`` (Seed seed) (Scale unit) =
    [ EstimatorOptions()
      EstimatorOptions(Estimator = Estimator.Classical)
      EstimatorOptions(Estimator = Estimator.Kernel)
      EstimatorOptions(Estimator = Estimator.Kernel, Kernel = Kernel.Biweight, BandwidthRule = BandwidthRule.Sj)
      EstimatorOptions(Estimator = Estimator.Plugin, BandwidthRule = BandwidthRule.Mad) ]
    |> List.forall (fun options ->
        let estimate = values TimeFunction.AgeingIntensity options
        let data = Models.Weibull(2.0, 1.0).Sample(150, seed)
        agree 1e-6 (estimate times data) (estimate (List.map ((*) unit) times) (scaled unit data)))

[<Law(MaxTest = 30)>]
let ``v1, v2 and v3 approach the empirical estimator as the bandwidth shrinks`` (Seed seed) =
    let residual options =
        values TimeFunction.MeanResidualLife options times (draw seed)

    [ Estimator.V1; Estimator.V2; Estimator.V3 ]
    |> List.forall (fun estimator ->
        agree
            1e-9
            (residual (EstimatorOptions(Estimator = Estimator.Empirical)))
            (residual (EstimatorOptions(Estimator = estimator, Bandwidth = 1e-9))))

[<Law(MaxTest = 30)>]
let ``with no censoring, the censored forms equal the plain ones`` (Seed seed) =
    let data = draw seed

    let beyond t =
        [ for row in data do
              if row.Time > t then
                  row.Time - t ]

    let density t =
        data
        |> Seq.averageBy (fun row -> exp (-0.5 * ((t - row.Time) / 0.2) ** 2.0) / (0.2 * sqrt (2.0 * System.Math.PI)))

    let share t = float (beyond t).Length / 40.0

    agree 1e-12 (values TimeFunction.Survival (EstimatorOptions()) times data) (List.map share times)
    && agree
        1e-12
        (values TimeFunction.MeanResidualLife (EstimatorOptions(Estimator = Estimator.Empirical)) times data)
        (List.map (beyond >> List.average) times)
    && agree
        1e-12
        (values TimeFunction.Hazard (EstimatorOptions(Estimator = Estimator.Kernel, Bandwidth = 0.2)) times data)
        [ for t in times -> density t / share t ]

[<Law(MaxTest = 30)>]
let ``the cumulative hazard of auto is monotone`` (AnyModel truth) (Seed seed) =
    let grid = [ for step in 1..99 -> truth.Quantile(float step / 100.0) ]

    let hazards =
        truth.Sample(50, seed, Censoring.Random 0.3)
        |> values TimeFunction.CumulativeHazard (EstimatorOptions()) grid

    hazards |> List.pairwise |> List.forall (fun (earlier, later) -> earlier <= later)

[<Theory>]
[<InlineData("ai")>]
[<InlineData("ai classical")>]
[<InlineData("ai, density, hazard, rhazard, cdf, cumhazard kernel")>]
[<InlineData("rai(1) plugin")>]
[<InlineData("survival km")>]
[<InlineData("cumhazard na")>]
[<InlineData("mrl empirical")>]
[<InlineData("mrl v1")>]
[<InlineData("mrl v2")>]
[<InlineData("mrl v3")>]
let ``each estimator's error shrinks as the sample grows`` (request: string) =
    let errors =
        lastTable $"simulate 100 samples of 50, 2000 from Weibull(3, 2) censor 20%% {{ estimate {request} at P5 }}"
        |> column "mse"

    let small, large = List.splitAt (errors.Length / 2) errors
    Assert.All(List.zip small large, fun (before, after) -> Assert.True(after < before / 2.0, $"{before} to {after}"))

[<Fact>]
let ``the kernel estimate's sampling distribution approaches the normal`` () =
    let skewness size =
        let estimate seed =
            Models.Weibull(4.0, 2.0).Sample(size, seed)
            |> values TimeFunction.AgeingIntensity (EstimatorOptions(Estimator = Estimator.Kernel)) [ 1.8 ]

        MathNet.Numerics.Statistics.Statistics.Skewness(List.collect estimate [ 1L .. 1500L ])

    Assert.True(skewness 20 > 0.8 && abs (skewness 2000) < 0.25)

[<Law(MaxTest = 5)>]
let ``a study and a bootstrap give the same bytes at any number of threads`` (Seed seed) =
    let script =
        "model Gamma(2, 1); simulate 700 samples of 15 censor 10% { estimate ai kernel; fit Weibull; evaluate median }"
        + "; sample 30; fit Weibull interval bootstrap 300; test ks bootstrap 200"

    let run threads =
        Script.Run(script, ScriptOptions(Seed = seed, Threads = threads)).ToJson()

    run 1 = run 5
