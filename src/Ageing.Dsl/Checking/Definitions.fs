/// Checks a define: its parameters, the parts named by 'where', its support and its formula.
module internal Ageing.Dsl.Definitions

// Recursion is bounded by the limit on nesting.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System
open System.Collections.Generic
open Ageing
open Ageing.Laws.Formulas
open Ageing.Laws.Parameters
open Ageing.Text
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private parameter (range: Bounded<Number>) =
    let value (limit: Limit<Number> option) (otherwise: float) =
        limit |> ifGiven (_.End >> finite) |> Result.map (Option.defaultValue otherwise)

    let closed = Option.exists (fun (limit: Limit<Number>) -> limit.IsClosed)

    check {
        let! low = value range.Low Double.NegativeInfinity
        and! high = value range.High Double.PositiveInfinity

        let! _ =
            Option.map2 (fun (first: Limit<Number>) (last: Limit<Number>) -> first.End, last.End) range.Low range.High
            |> ifGiven (fun (first, last) -> Formulas.ascending first last)

        return Parameter(range.Name.Value, Unit.Unknown, low, high, closed range.Low, closed range.High)
    }

/// An expression with its named parts written out, and the number of its terms. Parts are shared, never copied, so one
/// that would expand past the limits is refused before any time is spent on it.
type private Expander(parts: (Name * Expr) list) =
    let bodies = parts |> List.map (fun (name, body) -> name.Value, body) |> dict
    let known = Dictionary<string, Checked<Expr * int>>()
    let pending = HashSet<string>()

    member _.WasUsed(name: string) : bool = known.ContainsKey name

    member private this.Part(name: string, at: Span, depth: int) : Checked<Expr * int> =
        if not (known.ContainsKey name) && not (pending.Add name) then
            fail at ("'" + name + "' is defined in terms of itself")
        else
            if not (known.ContainsKey name) then
                known[name] <- this.Expand(bodies[name], depth + 1)

            known[name] |> Result.map (fun (body, terms) -> { body with Depth = body.Depth + 1 }, terms)

    member this.Expand(expr: Expr, depth: int) : Checked<Expr * int> =
        match expr.Form with
        | _ when depth + expr.Depth > Limits.Nesting -> fail expr.At Scanner.tooDeep
        | Reference name when bodies.ContainsKey name -> this.Part(name, expr.At, depth)
        | form ->
            check {
                let inner = depth + (if form.IsSum || form.IsProduct then 0 else 1)
                let! found = children form |> each (fun child -> this.Expand(child, inner))
                let terms = max 1 (List.sumBy snd found)
                do! require (terms <= Limits.Terms) expr.At Terms.tooLong
                return node (withChildren form (List.map fst found)) expr.At, terms
            }

/// A printed plan spells each model out by its family's name, so there no two families may share one.
let private distinctName (scope: Scope) (name: string) =
    match scope.Printed with
    | None -> name
    | Some taken ->
        name :: [ for number in 2 .. taken.Count + 1 -> name + "_" + string number ]
        |> List.find (taken.Contains >> not)

let private isQuantile (func: Expr) =
    match func.Form with
    | Reference name -> sameWord name "quantile"
    | _ -> false

/// The function that is given; none for the quantile.
let private defining (scope: Scope) (names: Name list) (func: Expr) : Checked<TimeFunction option> =
    let allowed =
        "a family is defined by cdf, survival, density, hazard, cumhazard, quantile, ai(α) or rai(α)"

    let taken (word: string) (why: string) =
        match names |> List.tryFind (fun name -> name.Value = word) with
        | Some name -> fail name.Span (why + ", so give this one another name")
        | None -> Ok()

    if isQuantile func then
        taken "u" "'u' is the probability in a quantile" |> Result.map (fun () -> None)
    else
        check {
            let! found = Terms.timeFunction scope [ "quantile" ] func
            do! require (Definition.CanDefine found) func.At allowed

            if Definition.AddsConstant found then
                let! () = taken "k" "an intensity with α ≤ 0 gains a last parameter called 'k'"
                return Some found
            else
                return Some found
        }

let private extent (number: Expr -> Checked<Expression>) (scope: Scope) (range: Bounded<Expr>) =
    let side (limit: Limit<Expr> option) =
        limit
        |> ifGiven (fun given ->
            check {
                let! value = number given.End

                let isTime (part: Expression) =
                    part = VariableExpression("x", scope.Variables.Length)

                do! require (not (Seq.exists isTime (value.Descendants()))) given.End.At "an end cannot depend on x"
                return value
            })

    check {
        do! require (Terms.isX scope range.Name.Value) range.Name.Span "this range is of x, as in 'for x in 0..1'"
        let! start = side range.Low
        and! finish = side range.High
        return Extent(Option.toObj (start |> Option.filter ((<>) (NumberExpression 0.0))), Option.toObj finish)
    }

let definition (scope: Scope) (given: FamilySyntax) : Checked<Definition> =
    let names = given.Parameters |> List.map _.Name
    let clauses = given.Clauses

    let parts =
        clauses
        |> List.collect (fun clause ->
            match clause.Value with
            | Where named -> named
            | _ -> [])

    let inner =
        { scope with
            Variables = names |> List.map _.Value
            Argument = Some(if isQuantile given.Function then "u" else "x")
            ReadsModels = true }

    let expander = Expander parts

    let expanded (expr: Expr) =
        expander.Expand(expr, 0) |> Result.map fst

    let number (expr: Expr) =
        check {
            let! whole = expanded expr
            do! Terms.withinLimits whole
            let! value = Terms.number inner whole
            do! require (value.Size <= int64 Limits.Terms) expr.At Terms.tooLong
            return value
        }

    let used (name: Name, _) =
        require
            (expander.WasUsed name.Value)
            name.Span
            ("'" + name.Value + "' is named, but the formula does not use it")

    let suits (clause: Located<Clause>) =
        require
            (clause.Value.IsWhere || not (isQuantile given.Function))
            clause.Span
            "a quantile sets its own support, and every unit fails"

    check {
        do!
            require
                (names.Length <= Formulas.mostVariables)
                given.Name.Span
                ("a family may have at most " + string Formulas.mostVariables + " parameters")

        let! _ = Formulas.declared (names @ List.map fst parts)

        let! parameters = each parameter given.Parameters
        and! func = defining scope (names @ List.map fst parts) given.Function
        and! formula = number given.Formula
        and! _ = each suits clauses

        and! support =
            clauses
            |> Clauses.clause "'for'" (function
                | Support range -> Some(extent number inner range)
                | _ -> None)

        let! _ = each used parts
        let limited = clauses |> List.tryFind _.Value.IsLimited
        let ends = defaultArg support (Extent(null, null))

        let! _ =
            limited
            |> ifGiven (fun clause -> require (isNull ends.End) clause.Span "a life with an end cannot be limited")

        return
            Definition(
                distinctName scope given.Name.Value,
                listOf parameters,
                Option.toObj func,
                formula,
                Extent = ends,
                IsLimited = limited.IsSome
            )
    }
