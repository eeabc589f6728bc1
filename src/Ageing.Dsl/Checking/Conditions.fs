/// Checks the clauses that name a sample's columns: per, given, and those of a regression.
module internal Ageing.Dsl.Conditions

open System
open System.Globalization
open Ageing
open Ageing.Samples
open Ageing.Studies
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private inAnyCase (name: Name) =
    { name with Value = name.Value.Trim().ToLowerInvariant() }

let per (clauses: Located<Clause> list) : Checked<Grouping | null> =
    clauses
    |> Clauses.clause "'per'" (function
        | Per [] -> Some(Ok Grouping.ByMode)
        | Per columns ->
            Some(noRepeats inAnyCase columns |> Result.map (fun () -> Grouping(listOf (List.map _.Value columns))))
        | _ -> None)
    |> Result.map Option.toObj

let private condition (column: Name, (value: Name, isQuoted: bool)) =
    if isQuoted then
        Ok(Condition(column.Value, value.Value, true))
    else
        finite { Value = Double.Parse(value.Value, CultureInfo.InvariantCulture); Span = value.Span }
        |> Result.map (fun number -> Condition(column.Value, number))

/// A figure can show the levels of a column beside a given value of it, and a table cannot.
let setting (mayOverlap: bool) (clauses: Located<Clause> list) : Checked<Setting> =
    let given =
        clauses
        |> List.collect (fun clause ->
            match clause.Value with
            | Given pairs -> pairs
            | _ -> [])

    check {
        let! grouping = per clauses
        and! conditions = each condition given
        and! () = noRepeats (fst >> inAnyCase) given

        and! without =
            clauses
            |> Clauses.clause "'without'" (function
                | Without modes -> Some(noRepeats id modes |> Result.map (fun () -> List.map _.Value modes))
                | _ -> None)

        let isApart (column: Name, _) =
            require
                (mayOverlap || not (Option.ofObj grouping |> Option.exists _.Has(column.Value)))
                column.Span
                "a column cannot be both given and read for each level"

        let! _ = each isApart given
        return Studies.Setting(listOf conditions, grouping, Without = listOf (defaultArg without []))
    }

let private term (scope: Scope) (expr: Expr) : Checked<Predictor> =
    let isFactor (part: Expr) =
        match part.Form with
        | Call(name, _) -> sameWord name.Value "factor"
        | _ -> false

    let allowed =
        match expr.Form with
        | Product factors -> factors |> List.filter (fst >> not) |> List.map snd
        | _ -> [ expr ]

    let standsApart (part: Expr) =
        require (List.contains part allowed) part.At "a factor can only stand alone, or multiply other terms"

    check {
        do! Terms.withinLimits expr
        let! formula = Terms.number { scope with ReadsColumns = true } expr
        and! _ = Terms.descendants expr |> List.filter isFactor |> each standsApart
        let found = Predictor formula
        do! require (found.Columns.Count > 0) expr.At "a term needs a column, such as \"Load\""
        return found
    }

/// None if no clause names a term.
let regression (scope: Scope) (clauses: Located<Clause> list) : Checked<Regression option> =
    let effects =
        vocabulary<Effect>() |> List.filter (fun (_, effect) -> effect <> Effect.Accelerated)

    let variation (clause: Located<Clause>) =
        match clause.Value with
        | Vary(parameter, terms) -> Some(each (term scope) terms |> Result.map (fun found -> parameter, found))
        | _ -> None

    check {
        let! terms =
            clauses
            |> Clauses.clause "'on'" (function
                | On terms -> Some(each (term scope) terms)
                | _ -> None)

        and! effect =
            clauses
            |> Clauses.clause "'proportional'" (function
                | Proportional name ->
                    Some(lookUp "proportional model" effects name |> Result.map (fun found -> name, found))
                | _ -> None)

        and! variations = clauses |> List.choose variation |> all
        do! noRepeats fst variations

        let! _ =
            effect
            |> ifGiven (fun (name, _) -> require terms.IsSome name.Span "'proportional' needs terms after 'on'")

        let plain =
            Regression.On(defaultArg terms [], effect |> Option.map snd |> Option.defaultValue Effect.Accelerated)

        return
            if terms.IsNone && variations.IsEmpty then
                None
            else
                Some(variations |> List.fold (fun (some: Regression) (name, on) -> some.Vary(name.Value, on)) plain)
    }

/// The models after 'for', which stand in place of the current one.
let models (scope: Scope) (clauses: Located<Clause> list) : Checked<LifetimeModel list> =
    let isSetting (clause: Located<Clause>) =
        clause.Value.IsPer || clause.Value.IsGiven || clause.Value.IsWithout

    check {
        let! found =
            clauses
            |> Clauses.clause "'for'" (function
                | ForModels given -> Some(each (Terms.model scope) given)
                | _ -> None)

        let! _ =
            clauses
            |> List.filter isSetting
            |> each (fun clause ->
                require found.IsNone clause.Span "this is for a fitted model, not for those after 'for'")

        return defaultArg found []
    }
