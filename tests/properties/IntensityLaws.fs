module Ageing.Properties.IntensityLaws

open Ageing

[<Law>]
let ``the ageing intensity of a Weibull law is its shape`` (Shape shape) (Scale scale) (Scale t) =
    Models.Weibull(shape, scale).AgeingIntensity t =~ shape

[<Law>]
let ``the reversed intensity of an inverse Weibull law is constant`` (Shape shape) (Scale scale) (Scale t) =
    rai 0.0 (Models.InverseWeibull(shape, scale)) t =~ shape

[<Law>]
let ``the reversed intensity of order -1 of a log-logistic law is constant`` (Shape shape) (Scale scale) (Scale t) =
    rai -1.0 (Models.LogLogistic(shape, scale)) t =~ shape

[<Law>]
let ``Buono 5,1: the intensity of X at 1/x is the reversed intensity of 1/X at x``
    (AnyModel model)
    (Order alpha)
    (Share p)
    =
    let t = model.Quantile p
    within 1e-9 (ai alpha model t) (rai alpha (Models.Inverse model) (1.0 / t))

[<Law>]
let ``the mirror law holds between families that are written apart`` (Shape c) (Shape k) (Order alpha) (Share p) =
    let burr = Models.Burr(c, k, 2.0)
    let t = burr.Quantile p
    ai alpha burr t =~ rai alpha (Models.Dagum(c, k, 0.5)) (1.0 / t)

[<Law>]
let ``the reversed intensity falls as its order grows`` (AnyModel model) (Order alpha) (Shape step) (Share p) =
    rai (alpha + step) model (model.Quantile p) < rai alpha model (model.Quantile p)

[<Law>]
let ``the reversed intensity of order 1 is t times the hazard`` (AnyModel model) (Share p) =
    let t = model.Quantile p
    rai 1.0 model t =~ t * model.Hazard t

[<Law>]
let ``both intensities of order -1 are t times the log-odds rate`` (AnyModel model) (Share p) =
    let t = model.Quantile p
    let expected = t * model.Density t / (model.Cdf t * model.Survival t)

    rai -1.0 model t =~ expected
    && ai -1.0 model t =~ expected
    && t * model.Evaluate(TimeFunction.LogOddsRate, t) =~ expected

[<Law>]
let ``the reversed intensity of order n is t times the hazard of the largest of n``
    (AnyModel model)
    (Seed seed)
    (Share p)
    =
    let n, t = 1 + int (seed % 9L), model.Quantile p
    rai (float n) model t =~ t * Models.Order(n, n, model).Hazard t

[<Law>]
let ``against a generalized Pareto law, the G-intensity is the alpha-intensity`` (AnyModel model) (Order alpha) =
    let t = model.Quantile 0.4

    let generalized =
        TimeFunction.ReversedAgeingIntensity.Generalized(Models.GeneralizedPareto(alpha, 1.0))

    within 1e-9 (model.Evaluate(generalized, t)) (rai alpha model t)

/// The intensity of a law whose H (for ai) or R (for rai) is u, where u has this slope against log x.
let private intensity (name: string) (alpha: float) (u: string) =
    let order = sprintf "(%.17g)" alpha
    Families.Define $"M(b > 0) {name}{order} = {order} * b * {u} / expm1({order} * {u})"

[<Law(MaxTest = 25)>]
let ``Buono 3,1 and 4,1: an intensity of negative order gives back its law, for the right constant``
    (Shape b)
    (Order order)
    (Share p)
    =
    let alpha = -0.1 - abs order
    let k = (1.0 - exp -alpha) / alpha
    let frechet, weibull = Models.InverseWeibull(b, 1.0), Models.Weibull(b, 1.0)

    within 1e-7 ((intensity "rai" alpha "x^-b").Create(b, k).Cdf(frechet.Quantile p)) p
    && within 1e-7 ((intensity "ai" alpha "x^b").Create(b, k).Cdf(weibull.Quantile p)) p

[<Law(MaxTest = 25)>]
let ``Buono 3,2 and 4,2: an intensity of positive order gives back its law alone`` (Shape b) (Order order) (Share p) =
    let alpha = 0.1 + abs order

    within 1e-7 ((intensity "rai" alpha "x^-b").Create(b).Cdf(Models.InverseWeibull(b, 1.0).Quantile p)) p
    && within 1e-7 ((intensity "ai" alpha "x^b").Create(b).Cdf(Models.Weibull(b, 1.0).Quantile p)) p

[<Law(MaxTest = 25)>]
let ``Buono's examples 1 to 3: constant, linear and proportional reversed intensities`` (Shape a) (Shape b) (Share p) =
    let recovers (known: LifetimeModel) (formula: string) (values: float[]) =
        within 1e-7 (Families.Define(formula).Create(values).Cdf(known.Quantile p)) p

    recovers (Models.InverseWeibull(a, b)) "M(a > 0) rai(0) = a" [| a; b ** a |]
    && recovers (Models.InverseModifiedWeibull(a, 1.0, b)) "M(a > 0, b > 0) rai(0) = a + b * x" [| a; b; exp -b |]
    && recovers (Models.ExponentiatedExponential(0.5, b)) "M(b > 0) rai(2) = b * x" [| b |]
