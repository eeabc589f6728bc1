/// Checks the variables of a formula, and the statement check.
module internal Ageing.Dsl.Formulas

open System
open Ageing
open Ageing.Plans.Statements
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

/// A fit's Hessian has a term for each pair of parameters.
let mostVariables: int = 20

let ascending (low: Number) (high: Number) : Checked<float * float> =
    check {
        let! ends = each finite [ low; high ]
        do! require (ends[0] < ends[1]) (join low.Span high.Span) "a range must end above its start"
        return ends[0], ends[1]
    }

let declared (names: Name list) : Checked<string list> =
    check {
        let! () = noRepeats id names

        and! _ =
            names
            |> each (fun name -> require (name.Value <> "x") name.Span "'x' is the time, so it cannot be declared")

        return names |> List.map _.Value
    }

let private formula (scope: Scope) (expr: Expr) =
    Terms.withinLimits expr |> Result.bind (fun () -> Terms.number scope expr)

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
        { scope with
            Variables = ranges |> List.map _.Variable.Value
            Argument = Some "x"
            ReadsModels = true }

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
                (ranges.Length <= mostVariables)
                span
                ("a check may have at most " + string mostVariables + " variables")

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
