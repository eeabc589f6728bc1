/// Turns a syntax tree into the statements of a plan, carrying the scope from each to the next.
module internal Ageing.Dsl.Checker

open System
open System.Globalization
open Ageing
open Ageing.Basics
open Ageing.Plans.Statements
open Ageing.Studies
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private seed (text: Located<string>) : Checked<Plans.Statement> =
    match Int64.TryParse(text.Value, NumberStyles.Float, CultureInfo.InvariantCulture) with
    | true, value -> Ok(SeedStatement value)
    | _ -> fail text.Span "a seed must be a whole number of at most 18 digits"

let private sampleSize (scope: Scope) =
    whole "the sample size" 1 scope.Limits.SampleRows

let private draw (scope: Scope) (size: Number) (clauses: Located<Clause> list) =
    check {
        let! count = sampleSize scope size
        and! censoring = Clauses.censoring scope clauses
        and! setting = Conditions.setting false clauses
        do! unless size.Span (censoring.Objection count)
        return count, censoring, setting
    }

let private reading (scope: Scope) (quantities: Expr list) (clauses: Located<Clause> list) =
    check {
        let! wanted = Clauses.reading scope quantities clauses
        and! setting = Conditions.setting false clauses
        return Reading(wanted.Quantities, wanted.Points, Setting = setting)
    }

let private order (scope: Scope) (expr: Expr) =
    let words = [ for plain in StochasticOrder.Plain -> plain.Name, plain ]

    match expr with
    | Terms.Applied(name, _) when sameWord name.Value "ai" || sameWord name.Value "rai" ->
        Terms.timeFunction scope [] expr |> Result.map StochasticOrder.Of
    | Terms.Applied(name, []) when (tryWord words name.Value).IsSome -> lookUp "order" words name
    | Terms.Applied(name, _) -> unknown "order" (List.map fst words @ [ "ai"; "rai" ]) name
    | _ -> fail expr.At "an order is needed here, such as hr or ai(0)"

let private compare
    (scope: Scope)
    (first: Expr)
    (second: Expr)
    (clauses: Located<Clause> list)
    : Checked<Plans.Statement> =
    let usual =
        [ yield! StochasticOrder.Plain
          StochasticOrder.AgeingIntensity 0.0
          StochasticOrder.ReversedAgeingIntensity 0.0 ]

    check {
        let! models = each (Terms.model scope) [ first; second ]
        and! orders = Clauses.byList (order scope) clauses
        return CompareStatement(models[0], models[1], listOf (defaultArg orders usual))
    }

/// Adds a statement of a study to the probes so far, the latest first. An evaluate joins the latest fit.
let private probe (scope: Scope) (probes: Checked<Probe> list) (statement: Located<Syntax.Statement>) =
    let isFit (found: Checked<Probe>) =
        found |> Result.forall (fun known -> known :? FitProbe)

    match statement.Value with
    | Fit(families, clauses) when clauses |> List.exists (fun clause -> clause.Value = Per []) ->
        check {
            let! found = Inference.fit scope families clauses
            do! require (found.Candidates.Count = 1) statement.Span "inside simulate, modes are fitted with one family"
            return FitProbe(found.Candidates, found.Methods, found.Options, found.Readings, PerMode = true) :> Probe
        }
        :: probes
    | Estimate(_, clauses)
    | Fit(_, clauses)
    | Evaluate(_, clauses) when clauses |> List.exists _.Value.IsPer ->
        fail statement.Span "inside simulate, 'per' serves only to fit modes; study a group's model with 'from'"
        :: probes
    | Evaluate(_, clauses) when clauses |> List.exists _.Value.IsForModels ->
        fail statement.Span "inside simulate, evaluate reads the fitted model; name the true ones after 'from'"
        :: probes
    | Estimate(functions, clauses) ->
        (Inference.estimate scope statement.Span functions clauses
         |> Result.map (fun found -> found :> Probe))
        :: probes
    | Fit(families, clauses) ->
        (Inference.fit scope families clauses |> Result.map (fun found -> found :> Probe)) :: probes
    | Evaluate(quantities, clauses) ->
        match List.tryFindIndex isFit probes with
        | None ->
            fail statement.Span "inside simulate, evaluate reads a fitted model, so it needs a fit before it"
            :: probes
        | Some index ->
            let extended =
                check {
                    let! fitted = probes[index]
                    and! wanted = reading scope quantities clauses
                    return (fitted :?> FitProbe).Then wanted :> Probe
                }

            List.updateAt index extended probes
    | Malformed(_, error) -> Error [ error ] :: probes
    | _ -> fail statement.Span "only estimate, fit and evaluate can stand inside simulate" :: probes

let private simulate
    (scope: Scope)
    (span: Span)
    (replicates: Number, sizes: Number list)
    (clauses: Located<Clause> list)
    body
    : Checked<Plans.Statement> =
    check {
        let! count = whole "the number of replicates" 1 scope.Limits.Replicates replicates
        and! counts = each (sampleSize scope) sizes
        and! censoring = Clauses.censoring scope clauses
        and! probes = body |> List.fold (probe scope) [] |> List.rev |> all

        and! () =
            require (not body.IsEmpty) span "this study is empty; put an estimate or a fit in its braces"

        and! models =
            clauses
            |> Clauses.clause "'from'" (function
                | From given -> Some(each (Terms.model scope) given)
                | _ -> None)

        do! if models.IsNone then needModel scope span else Ok()

        let study =
            Study(count, listOf counts, listOf (defaultArg models []), censoring, listOf probes)

        do! unless span (study.Objection scope.Limits)
        return SimulateStatement study
    }

/// Reports what a statement lacks beside its own errors.
let private needing
    (requirement: Checked<unit>)
    (build: 'T -> #Plans.Statement)
    (result: Checked<'T>)
    : Checked<Plans.Statement> =
    check {
        let! () = requirement
        and! value = result
        return build value :> Plans.Statement
    }

let private examine (scope: Scope) (span: Span) (statement: Syntax.Statement) : Checked<Plans.Statement> =
    let model, sample = needModel scope span, needSample scope span

    match statement with
    | Seed text -> seed text
    | Sample(size, clauses) -> draw scope size clauses |> needing model SampleStatement
    | Data source -> Samples.data scope span source
    | Show -> Ok() |> needing sample ShowStatement
    | Evaluate(quantities, clauses) ->
        check.MergeSources(reading scope quantities clauses, Conditions.models scope clauses)
        |> needing (if clauses |> List.exists _.Value.IsForModels then Ok() else model) (fun (wanted, models) ->
            EvaluateStatement(wanted, Models = listOf models))
    | DescribeSample clauses -> Conditions.per clauses |> needing sample DescribeSampleStatement
    | Describe clauses -> Conditions.setting false clauses |> needing model DescribeStatement
    | Estimate(functions, clauses) -> Inference.estimateStatement scope span functions clauses |> needing sample id
    | Fit(families, clauses) ->
        check.MergeSources(Inference.fit scope families clauses, Conditions.per clauses)
        |> needing sample FitStatement
    | Test(names, clauses) -> Inference.test scope span names clauses |> needing sample id
    | Identify(func, clauses) -> Inference.identify scope span func clauses |> needing sample id
    | Compare(first, second, clauses) -> compare scope first second clauses
    | Reliability(strength, stress) ->
        each (Terms.model scope) [ strength; stress ]
        |> Result.map (fun models -> ReliabilityStatement(models[0], models[1]))
    | Check(left, relation, right, clauses) -> Formulas.claim scope span (left, relation, right) clauses
    | Simulate(replicates, sizes, clauses, body) -> simulate scope span (replicates, sizes) clauses body
    | Require(quantity, points, relation, target, clauses) ->
        Decisions.requirement scope (quantity, points) (relation, target) clauses |> needing model id
    | Forecast clauses -> Decisions.forecast scope span clauses |> needing model id
    | Replace(planned, unplanned, clauses) -> Decisions.replace span (planned, unplanned) clauses |> needing model id
    | BurnIn(percent, mission, clauses) -> Decisions.burnIn span (percent, mission) clauses |> needing model id
    | Plot(subjects, clauses) -> Plots.plot scope span subjects clauses
    | Malformed(_, error) -> Error [ error ]
    | Model(_, expr) -> Terms.model scope expr |> Result.map (fun found -> ModelStatement found :> Plans.Statement)
    | Define family ->
        Definitions.definition scope family
        |> Result.map (fun found -> DefineStatement found :> Plans.Statement)

/// What a statement sets, whether or not it was correct. A malformed one is given the benefit of the doubt.
let private after (scope: Scope) (statement: Syntax.Statement) (result: Checked<Plans.Statement>) =
    let meaning () =
        match result with
        | Ok(:? ModelStatement as set) -> NamedModel set.Model
        | Ok(:? DefineStatement as defined) -> NamedFamily(defined.Definition.ToFamily())
        | _ -> Broken

    match statement with
    | Model(Some name, _) -> bind name.Value (meaning ()) { scope with HasModel = true }
    | Define { Name = name } ->
        match meaning () with
        | NamedFamily family as defined ->
            bind name.Value defined { scope with Printed = scope.Printed |> Option.map (Set.add family.Name) }
        | broken -> bind name.Value broken scope
    | Model _
    | Fit _
    | Identify _ -> { scope with HasModel = true }
    | Sample _
    | Data _ -> { scope with HasSample = true }
    | Simulate _ -> { scope with HasStudy = true }
    | Malformed(words, _) ->
        let hopeful = { scope with HasModel = true; HasSample = true; HasStudy = true }

        match words with
        | first :: name :: _ when
            (sameWord first "model" || sameWord first "define") && (Terms.tryFamily scope name).IsNone
            ->
            bind name Broken hopeful
        | _ -> hopeful
    | _ -> scope

let statement (scope: Scope) (given: Located<Syntax.Statement>) : Checked<Plans.Statement> * Scope =
    Interruption.ThrowIfRequested()
    let result = examine scope given.Span given.Value
    result, after scope given.Value result
