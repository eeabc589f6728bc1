/// The names of the places where a word or a string is due. Errors print them, and completion knows a place by them.
module internal Ageing.Dsl.Expected

[<Literal>]
let Name: string = "a name"

[<Literal>]
let Text: string = "a string in quotes"

[<Literal>]
let Family: string = "a family"

[<Literal>]
let Model: string = "a model"

[<Literal>]
let Function: string = "a function"

[<Literal>]
let Reading: string = "a function or a scalar"

[<Literal>]
let Method: string = "a method"

[<Literal>]
let Test: string = "a test"

[<Literal>]
let Estimator: string = "an estimator"

[<Literal>]
let Order: string = "an order"

[<Literal>]
let DataSet: string = "the name of a data set"

[<Literal>]
let Interval: string = "wald, profile, calibrated or bootstrap"

[<Literal>]
let Effect: string = "hazards, odds or reversed"

[<Literal>]
let Defining: string =
    "cdf, survival, density, hazard, cumhazard, quantile, ai or rai"

[<Literal>]
let Term: string = "a term, such as a column's name in quotes"

[<Literal>]
let Axis: string = "percentile, or a column"

[<Literal>]
let Formula: string = "a formula"

[<Literal>]
let Expression: string = "an expression"
