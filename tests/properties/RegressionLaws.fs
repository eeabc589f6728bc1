module Ageing.Properties.RegressionLaws

open Ageing

let private under (effect: Effect) (logRatio: float) (model: LifetimeModel) =
    Models.Proportional(model, effect, exp logRatio)

[<Law>]
let ``acceleration leaves the ageing intensity at each percentile`` (AnyModel model) (Order eta) (Share p) =
    let faster = under Effect.Accelerated eta model
    within 1e-6 (ai 0.0 model (model.Quantile p)) (ai 0.0 faster (faster.Quantile p))

[<Law>]
let ``proportional hazards leave the ageing intensity at each age`` (AnyModel model) (Order eta) (Share p) =
    let t, other = model.Quantile p, under Effect.Hazards eta model
    ai 0.0 model t =~ ai 0.0 other t && other.Hazard t =~ exp eta * model.Hazard t

[<Law>]
let ``proportional odds leave the intensity of order -1 at each age`` (AnyModel model) (Order eta) (Share p) =
    let t, other = model.Quantile p, under Effect.Odds eta model
    let odds (law: LifetimeModel) = law.Cdf t / law.Survival t
    ai -1.0 model t =~ ai -1.0 other t && odds other =~ exp eta * odds model

[<Law>]
let ``proportional reversed hazards leave the reversed intensity at each age`` (AnyModel model) (Order eta) (Share p) =
    let t, other = model.Quantile p, under Effect.Reversed eta model
    rai 0.0 model t =~ rai 0.0 other t && within 1e-9 (other.Cdf t) (model.Cdf t ** exp eta)

[<Law>]
let ``a proportional model's quantile inverts its cdf`` (effect: Effect) (Shape shape) (Order eta) (Share p) =
    let other = under effect eta (Models.LogLogistic(1.0 + shape, 3.0))
    within 1e-9 p (other.Cdf(other.Quantile p))

/// Sixty units at three loads, with the column that a function makes of the load.
let private regress (family: Family) (effect: Effect) (unit: float) (column: float -> float) (seed: int64) =
    let rows =
        [ for load in 0..2 do
              for life in Models.Weibull(2.0, exp (-float load)).Sample(20, seed + int64 load, Censoring.At 1.0) do
                  Observation(life.Kind, unit * life.Time), column (float load) ]

    let data =
        Lifetimes.OfRows(List.map fst rows, [| SampleColumn.OfNumbers("x", List.map snd rows) |])

    data.Fit(family, FitOptions(Regression = Regression.On([ Predictor.Column "x" ], effect)))

[<Law(MaxTest = 40)>]
let ``no unit or origin changes an accelerated fit`` (Scale unit) (Scale step) (Order origin) (Seed seed) =
    let column load = step * (load + 1000.0 * origin)

    [ Families.Weibull; Families.Gamma; Families.LogNormal; Families.BirnbaumSaunders ]
    |> List.forall (fun family ->
        let plain = (regress family Effect.Accelerated 1.0 id seed).Given("x", -1.0)

        let moved =
            (regress family Effect.Accelerated unit column seed).Given("x", column -1.0)

        let life (fit: Fit) = fit.Evaluate(Scalar.Quantile 0.1).Lower
        moved.Status = FitStatus.Ok && within 1e-5 (unit * life plain) (life moved))

[<Law(MaxTest = 40)>]
let ``a constant intensity makes a proportional model an accelerated one`` (Order origin) (Seed seed) =
    [ Families.Weibull, Effect.Hazards, -1.0
      Families.LogLogistic, Effect.Odds, -1.0
      Families.InverseWeibull, Effect.Reversed, 1.0 ]
    |> List.forall (fun (family, effect, sign) ->
        let fit kind =
            regress family kind 1.0 (fun load -> load + 1000.0 * origin) seed

        let faster, other = fit Effect.Accelerated, fit effect
        within 1e-6 (sign * faster["shape"].Estimate * faster["x"].Estimate) other["x"].Estimate)
