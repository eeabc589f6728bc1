module Ageing.Properties.FittingLaws

open Ageing
open Ageing.Fitting.Criteria

let private draw (seed: int64) =
    Models.Gamma(2.0, 0.1).Sample(60, seed, Censoring.Random 0.2)

/// The likelihood at the end of the search: at the maximum, or on the way to a supremum.
let private height (fit: Fit) =
    match fit.Solution.Coordinates, fit.Solution.Minimum with
    | NonNull coordinates, NonNull minimum when fit.Status <> FitStatus.Failed ->
        Fitter.LogLikelihood(fit.Family, coordinates.Values minimum.Point, fit.Sample)
    | _ -> nan

/// These have a maximum for any sample with two different failure times. The others may truly have none.
let private regular =
    [ Families.Exponential
      Families.Weibull
      Families.Rayleigh
      Families.Gamma
      Families.LogNormal
      Families.LogLogistic
      Families.InverseWeibull
      Families.ExponentiatedExponential
      Families.Lindley
      Families.LomaxInverseExponential ]

let private isSound (fit: Fit) =
    if List.contains fit.Family regular then
        fit.Status = FitStatus.Ok
    else
        fit.Status <> FitStatus.Failed

[<Law>]
let ``a scale family's fit does not depend on the unit of time`` (AnyFamily family) (Seed seed) (Scale unit) =
    let data = draw seed
    let plain, rescaled = data.Fit family, (scaled unit data).Fit family

    let alike =
        match plain.Model, rescaled.Model with
        | NonNull first, NonNull second -> within 1e-6 (unit * first.Quantile 0.2) (second.Quantile 0.2)
        | _ -> plain.Status = FitStatus.NoMaximum

    isSound plain && plain.Status = rescaled.Status && (alike || family = Families.Lindley)

[<Law(MaxTest = 40)>]
let ``counts equal repeated rows`` (Seed seed) =
    let rows =
        [ for row in Models.Weibull(2.0, 9.0).Sample(12, seed) -> row.Time, 1 + int row.Time % 3 ]

    let counted =
        Lifetimes.Of [ for time, count in rows -> Observation(ObservationKind.Failure, time, count = float count) ]

    let repeated =
        rows |> List.collect (fun (time, count) -> List.replicate count time) |> Lifetimes.Of

    [ FitMethod.Mle; FitMethod.Mps; FitMethod.Wlse; FitMethod.Ade; FitMethod.Rrx ]
    |> List.forall (fun method ->
        let shape (data: Lifetimes) =
            data.Fit(Families.Weibull, FitOptions(Method = method)).Parameters[0].Estimate

        within 1e-8 (shape counted) (shape repeated))

[<Law(MaxTest = 30)>]
let ``a nested family never beats its parent`` (AnyModel truth) (Seed seed) =
    let data = truth.Sample(50, seed, Censoring.Random 0.2)

    [ Families.Exponential, Families.Weibull
      Families.Weibull, Families.ExponentiatedWeibull
      Families.ExponentiatedExponential, Families.ExponentiatedWeibull
      Families.Weibull, Families.ModifiedWeibull
      Families.Weibull, Families.Weibull3
      Families.Gompertz, Families.Makeham
      Families.Gamma, Families.GeneralizedGamma
      Families.LogNormal, Families.GeneralizedGamma
      Families.LogLogistic, Families.Burr
      Families.InverseLomax, Families.Dagum
      Families.InverseWeibull, Families.InverseModifiedWeibull ]
    |> List.forall (fun (child, parent) ->
        let nested, general = data.Fit child, data.Fit parent

        // A search toward a supremum stops a little short of it.
        let slack =
            if general.Status = FitStatus.NoMaximum || nested.Status = FitStatus.NoMaximum then 1e-3 else 1e-7

        isSound nested && height general >= height nested - slack)

[<Law>]
let ``the estimate is a stationary point of the likelihood`` (AnyFamily family) (Seed seed) =
    let data = draw seed
    let fit = data.Fit family

    // Summed here from the model's own functions, apart from the recorded likelihood that the fit climbs.
    let likelihood (index: int) (step: float) =
        let values =
            [| for at, one in Seq.indexed fit.Parameters ->
                   one.Estimate + (if at = index then step * min one.StandardError (abs one.Estimate) else 0.0) |]

        let model = family.Create values

        data
        |> Seq.sumBy (fun row ->
            log (if row.Kind = ObservationKind.Failure then model.Density row.Time else model.Survival row.Time))

    let isStationary () =
        within 1e-10 (likelihood 0 0.0) fit.LogLikelihood
        && [ 0 .. fit.Parameters.Count - 1 ]
           |> List.forall (fun index -> abs (likelihood index 1e-6 - likelihood index -1e-6) < 1e-10)

    isSound fit && (fit.Status <> FitStatus.Ok || isStationary ())

[<Law(MaxTest = 40)>]
let ``bounds on a probability lie between 0 and 1, around the estimate`` (AnyFamily family) (Seed seed) (Share p) =
    let fit = Models.Weibull(2.0, 9.0).Sample(8, seed).Fit family

    match fit.Model with
    | null -> isSound fit && fit.Notes.Count > 0
    | model ->
        let found = fit.Evaluate(TimeFunction.Survival, model.Quantile p)
        0.0 <= found.Lower && found.Lower <= found.Value && found.Value <= found.Upper && found.Upper <= 1.0
