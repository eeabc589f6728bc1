module Ageing.Properties.PopulationLaws

open Ageing

[<Law>]
let ``a system's ageing intensity is the mean of its modes', weighted by their cumulative hazards``
    (AnyModel first)
    (Shape shape)
    (Order offset)
    (Share p)
    =
    let t = first.Quantile p
    let modes = [ first; Models.Weibull(shape, t * exp offset) ]

    let weight (mode: LifetimeModel) =
        mode.Evaluate(TimeFunction.CumulativeHazard, t)

    let weighted =
        modes |> List.sumBy (fun mode -> weight mode * mode.AgeingIntensity t)

    Models.Series(modes).AgeingIntensity t =~ weighted / List.sumBy weight modes

[<Law>]
let ``a limited law has its share of the cdf, and the same reversed hazard`` (AnyModel model) (Share share) (Share p) =
    let t, limited = model.Quantile p, Models.Limited(share, model)

    let reversed (law: LifetimeModel) =
        law.Evaluate(TimeFunction.ReversedHazard, t)

    limited.Cdf t =~ share * model.Cdf t && reversed limited =~ reversed model

[<Law(MaxTest = 40)>]
let ``the incidences of all modes add up to Kaplan and Meier's share failed`` (Seed seed) (Share p) =
    let lives = Models.Weibull(1.5, 1.0).Sample(40, seed, Censoring.Random 0.3)

    let data =
        Lifetimes.OfRows(lives, [| SampleColumn.OfModes [ for i in 1..40 -> string (i % 3) ] |])

    let times = [ p * lives[39].Time ]

    let total =
        data.EstimateIncidence(times).Values |> Seq.sumBy (fun curve -> curve[0].Value)

    abs (total - data.Estimate(TimeFunction.Cdf, times).Estimates[0].Value) < 1e-12
