/// Checks the statements that hold formulas: define and check.
module internal Ageing.Dsl.Formulas

open System
open Ageing
open Ageing.Laws.Formulas
open Ageing.Laws.Parameters
open Ageing.Plans.Statements
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

/// A fit's Hessian has a term for each pair of parameters.
let private mostParameters = 20

let private ascending (low: Number) (high: Number) =
    check {
        let! ends = each finite [ low; high ]
        do! require (ends[0] < ends[1]) (join low.Span high.Span) "a range must end above its start"
        return ends[0], ends[1]
    }

let private declared (names: Name list) =
    check {
        let! () = noRepeats id names

        and! _ =
            names
            |> each (fun name -> require (name.Value <> "x") name.Span "'x' is the time, so it cannot be declared")

        return names |> List.map _.Value
    }

let private parameter (name: Name, domain: Domain) =
    match domain with
    | Free -> Ok(Parameter.Free(name.Value, Unit.Unknown))
    | Above low -> finite low |> Result.map (fun bound -> Parameter(name.Value, Unit.Unknown, bound))
    | Within(low, high) ->
        ascending low high
        |> Result.map (fun (first, last) -> Parameter(name.Value, Unit.Unknown, first, last, true))

let private formula (scope: Scope) (expr: Expr) =
    Terms.withinLimits expr |> Result.bind (fun () -> Terms.number scope expr)

/// A printed plan spells each model out by its family's name, so there no two families may share one.
let private distinctName (scope: Scope) (name: string) =
    match scope.Printed with
    | None -> name
    | Some taken ->
        Seq.initInfinite (fun index -> if index = 0 then name else name + "_" + string (index + 1))
        |> Seq.find (taken.Contains >> not)

let definition
    (scope: Scope)
    (name: Name)
    (parameters: (Name * Domain) list)
    (func: Expr)
    (body: Expr)
    : Checked<Definition> =
    let names = List.map fst parameters

    let defining =
        check {
            let! found = Terms.timeFunction scope [] func

            do!
                require
                    (Definition.CanDefine found)
                    func.At
                    "a family is defined by cdf, survival, density, hazard, cumhazard, ai(α) or rai(α)"

            match names |> List.tryFind (fun one -> one.Value = "k") with
            | Some k when Definition.AddsConstant found ->
                return!
                    fail
                        k.Span
                        "an intensity with α ≤ 0 gains a last parameter called 'k', so give this one another name"
            | _ -> return found
        }

    check {
        do!
            require
                (parameters.Length <= mostParameters)
                name.Span
                ("a family may have at most " + string mostParameters + " parameters")

        let! _ = declared names
        and! domains = each parameter parameters
        and! kind = defining

        and! expression =
            formula { scope with Variables = names |> List.map _.Value; HasX = true } body

        return Definition(distinctName scope name.Value, listOf domains, kind, expression)
    }

let claim
    (scope: Scope)
    (span: Span)
    (left: Expr, relation: string, right: Expr)
    (clauses: Located<Clause> list)
    : Checked<Plans.Statement> =
    let ranges =
        clauses
        |> List.collect (fun clause ->
            match clause.Value with
            | For given -> given
            | _ -> [])

    let inner =
        { scope with Variables = ranges |> List.map _.Variable.Value; HasX = true; ReadsModels = true }

    let range (given: Syntax.Range) =
        ascending given.Low given.High
        |> Result.map (fun (low, high) -> VariableRange(given.Variable.Value, low, high))

    let tolerance (given: Number) =
        if given.Value >= 0.0 && Double.IsFinite given.Value then
            Ok given.Value
        else
            fail given.Span "a tolerance must be finite and not negative"

    check {
        do!
            require
                (ranges.Length <= mostParameters)
                span
                ("a check may have at most " + string mostParameters + " variables")

        let! sides = each (formula inner) [ left; right ]
        and! _ = declared (ranges |> List.map _.Variable)
        and! variables = each range ranges
        and! points = Clauses.points scope clauses
        and! within = Clauses.setting "within" tolerance clauses

        let forms = [ left; right ] |> List.collect Terms.descendants |> List.map _.Form

        let usesX =
            forms
            |> List.exists (function
                | Reference name -> Terms.isX inner name
                | _ -> false)

        let! anchor =
            forms
            |> List.tryPick (function
                | Member(model, _, _) -> Some model
                | _ -> None)
            |> ifGiven (Terms.modelTerm inner)

        let lost =
            usesX && anchor.IsNone && not scope.HasModel && points |> Seq.exists _.IsPercentile

        do!
            require
                (not lost)
                span
                "this check names no model whose deciles x could take; add times, as in 'at 0.5, 1, 2'"

        let times = if usesX then points else listOf []

        return
            CheckStatement(
                sides[0],
                relation,
                sides[1],
                listOf variables,
                times,
                Option.toObj anchor,
                defaultArg within 1e-9
            )
    }
