module Ageing.Properties.ModelLaws

open Ageing

let private sameLaw (tolerance: float) (p: float) (first: LifetimeModel) (second: LifetimeModel) =
    let t = first.Quantile p
    within tolerance (first.Cdf t) (second.Cdf t) && within tolerance (first.Hazard t) (second.Hazard t)

let private isBelow (order: StochasticOrder) (first: LifetimeModel) (second: LifetimeModel) =
    List.contains (first.Compare(second, order).Relation) [ Relation.Smaller; Relation.Equal ]

[<Law(MaxTest = 30)>]
let ``EWIRD is an inverse Rayleigh law, and the weighted one`` (Shape alpha) (Scale theta) (Share p) =
    let ewird = Models.EWIRD(alpha, theta)

    sameLaw 1e-10 p ewird (Models.InverseRayleigh(theta * (1.0 + alpha ** 2.0) / alpha ** 2.0))
    && sameLaw 1e-8 p ewird (Models.Weighted(Models.InverseRayleigh theta, alpha))

[<Law>]
let ``Pandey's law is a parallel system of a Lomax and an inverse exponential part`` (Scale theta) (Share p) =
    sameLaw
        1e-10
        p
        (Models.LomaxInverseExponential theta)
        (Models.Parallel [ Models.Lomax(1.0, theta); Models.InverseExponential theta ])

[<Law(MaxTest = 30)>]
let ``the likelihood ratio order implies the hazard rate, reversed hazard, mean residual life and usual orders``
    (AnyModel model)
    (Seed seed)
    =
    // The k-th smallest of n grows with k in the likelihood ratio order, whatever the law.
    let k = 3 + int (seed % 3L)
    let earlier, later = Models.Order(k, 12, model), Models.Order(k + 2, 12, model)

    [ StochasticOrder.LikelihoodRatio
      StochasticOrder.HazardRate
      StochasticOrder.ReversedHazard
      StochasticOrder.MeanResidualLife
      StochasticOrder.Usual ]
    |> List.forall (fun order ->
        earlier.Compare(later, order).Relation = Relation.Smaller
        && later.Compare(earlier, order).Relation = Relation.Larger)

[<Law(MaxTest = 30)>]
let ``Buono's lemma 5,1: the reversed order of X and Y is the opposite forward order of their inverses``
    (AnyModel x)
    (Shape step)
    =
    // The larger of two has the cdf F², so its reversed intensity of order α is that of X of order 2α.
    let y = Models.Order(2, 2, x)

    [ -step, Relation.Smaller; step, Relation.Larger ]
    |> List.forall (fun (alpha, relation) ->
        x.Compare(y, StochasticOrder.ReversedAgeingIntensity alpha).Relation = relation
        && Models.Inverse(y).Compare(Models.Inverse x, StochasticOrder.AgeingIntensity alpha).Relation = relation)

[<Law(MaxTest = 30)>]
let ``Buono's proposition 5,2: under the usual order, a reversed order passes to lower and to higher orders``
    (Shape k)
    (Shape step)
    =
    // These two are in the usual order, and their reversed intensities of order 0 are equal.
    let x, y = Models.InverseWeibull(k, 1.0), Models.InverseWeibull(k, 1.0 + step)

    isBelow StochasticOrder.Usual x y
    && x.Compare(y, StochasticOrder.ReversedAgeingIntensity 0.0).Relation = Relation.Equal
    && isBelow (StochasticOrder.ReversedAgeingIntensity -step) x y
    && isBelow (StochasticOrder.ReversedAgeingIntensity step) y x

[<Law(MaxTest = 40)>]
let ``of two lifetimes, one or the other is the longer`` (AnyModel a) (AnyModel b) =
    within 1e-8 (a.Reliability b + b.Reliability a) 1.0

[<Law(MaxTest = 40)>]
let ``the mean of the residual law is the mean residual life`` (AnyModel model) =
    let t = model.Quantile 0.7
    within 1e-7 (Models.Residual(model, t).Mean) (model.MeanResidualLife t)
