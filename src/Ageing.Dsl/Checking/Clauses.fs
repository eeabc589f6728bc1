/// Checks the clauses that several statements share.
module internal Ageing.Dsl.Clauses

open System
open Ageing
open Ageing.Basics
open Ageing.Studies
open Ageing.Text
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

/// The one clause that the chooser accepts, if there is one.
let single (what: string) (choose: Clause -> 'T option) (clauses: Located<Clause> list) : Checked<Located<'T> option> =
    match
        clauses
        |> List.choose (fun clause ->
            choose clause.Value |> Option.map (fun value -> { Value = value; Span = clause.Span }))
    with
    | [] -> Ok None
    | [ only ] -> Ok(Some only)
    | _ :: second :: _ -> fail second.Span (what + " is given twice")

/// Checks the one clause that the chooser accepts.
let clause (what: string) (choose: Clause -> Checked<'T> option) (clauses: Located<Clause> list) : Checked<'T option> =
    single what choose clauses |> Result.bind (ifGiven _.Value)

let setting (name: string) (examine: Number -> Checked<'T>) (clauses: Located<Clause> list) : Checked<'T option> =
    clauses
    |> clause ("'" + name + "'") (function
        | Setting(keyword, value) when keyword = name -> Some(examine value)
        | _ -> None)

/// 0.07 and not 0.07000000000000001, so that a plan prints as it was written.
let share (percent: Number) =
    if abs percent.Value < 1e6 then float (decimal percent.Value / 100m) else percent.Value

let level (clauses: Located<Clause> list) : Checked<float> =
    clauses
    |> clause "'level'" (function
        | Level percent -> Some(construct percent.Span (fun () -> Confidence.Checked(share percent)))
        | _ -> None)
    |> Result.map (Option.defaultValue Confidence.Usual)

/// A point's number, and whether that is a percentage.
let private position (point: Located<Point>) =
    match point.Value with
    | Time t when t >= 0.0 && Double.IsFinite t -> Ok(t, false)
    | Time t -> fail point.Span ("a time must be finite and not negative, but this is " + Wording.Exact t)
    | Percentile percent when percent > 0.0 && percent < 100.0 -> Ok(percent, true)
    | Percentile _ -> fail point.Span "a percentile must lie strictly between 0% and 100%"
    | Decile index when index >= 1.0 && index <= 9.0 -> Ok(10.0 * index, true)
    | Decile index -> fail point.Span ("the deciles are P1 to P9; write a percentile as " + Wording.Exact index + "%")

let private step (range: Syntax.PointRange) (isPercentile: bool) =
    let unit = if range.From.Value.IsDecile then 10.0 else 1.0

    match range.By with
    | None -> Ok unit
    | Some by ->
        let size =
            match by.Value with
            | Time size -> size * unit
            | Percentile size -> size
            | Decile size -> 10.0 * size

        if not (isPercentile || by.Value.IsTime) then
            fail by.Span "a range of times needs a step that is a time"
        elif size > 0.0 && Double.IsFinite size then
            Ok size
        else
            fail by.Span "a step must be greater than 0"

let private pointRange (range: Syntax.PointRange) =
    let last = defaultArg range.To range.From
    let span = join range.From.Span last.Span

    check {
        let! ends = each position (List.distinctBy _.Span.Start [ range.From; last ])
        let (first, isPercentile), (finish, endsInPercent) = List.head ends, List.last ends
        let! size = step range isPercentile

        do!
            require
                (isPercentile = endsInPercent)
                span
                "a range must run from a time to a time, or from a percentile to a percentile"

        do! require (first <= finish) span "this range ends before it starts"
        return Studies.PointRange(first, finish, (if first = finish then 1.0 else size), isPercentile)
    }

let private pointRanges (scope: Scope) (ranges: Syntax.PointRange list) =
    check {
        let! found = each pointRange ranges
        let last = List.last ranges

        let span =
            join ranges.Head.From.Span (last.By |> Option.orElse last.To |> Option.defaultValue last.From).Span

        let limit = float scope.Limits.Points

        do!
            require
                (List.sumBy (fun (range: Studies.PointRange) -> range.Count) found <= limit)
                span
                ("these are more than the limit of " + Wording.Grouped limit + " points")

        return listOf found
    }

let points (scope: Scope) (clauses: Located<Clause> list) : Checked<ValueList<Studies.PointRange>> =
    clauses
    |> clause "'at'" (function
        | At ranges -> Some(pointRanges scope ranges)
        | _ -> None)
    |> Result.map (Option.defaultValue Studies.PointRange.Deciles)

let private inspections (scope: Scope) (ranges: Syntax.PointRange list) =
    check {
        let! found = pointRanges scope ranges
        let span = ranges.Head.From.Span
        do! require (found |> Seq.forall (_.IsPercentile >> not)) span "inspections are at ages, not at percentiles"
        return! construct span (fun () -> Censoring.InspectedAt(found |> Seq.collect _.Values()))
    }

let private progressive (scope: Scope) (scheme: Located<(Number * Number option) list>) =
    let most = scope.Limits.SampleRows

    let run (units: Number, repeats: Number option) =
        check.MergeSources(whole "the number to withdraw" 0 most units, ifGiven (whole "a count" 1 most) repeats)
        |> Result.map (fun (withdrawn, count) -> defaultArg count 1, withdrawn)

    check {
        let! runs = each run scheme.Value
        let failures = runs |> List.sumBy (fst >> int64)
        do! require (failures <= int64 most) scheme.Span ("this is over the limit of " + Wording.Grouped(float most))
        return! construct scheme.Span (fun () -> Censoring.Progressive(runs |> Seq.collect ((<||) Seq.replicate)))
    }

let censoring (scope: Scope) (clauses: Located<Clause> list) : Checked<Censoring> =
    clauses
    |> clause "'censor' or 'inspect'" (function
        | CensorShare percent -> Some(construct percent.Span (fun () -> Censoring.Random(share percent)))
        | CensorAt time -> Some(construct time.Span (fun () -> Censoring.At time.Value))
        | CensorAfter failures ->
            Some(whole "the number of failures" 1 scope.Limits.SampleRows failures |> Result.map Censoring.After)
        | CensorProgressive scheme -> Some(progressive scope scheme)
        | Inspect ranges -> Some(inspections scope ranges)
        | _ -> None)
    |> Result.map (Option.defaultValue Censoring.None)

/// Quantities with their points. Where none is a function of time, the points are left at their default.
let reading (scope: Scope) (quantities: Expr list) (clauses: Located<Clause> list) : Checked<Reading> =
    check {
        let! wanted = each (Terms.quantity scope) quantities
        and! times = points scope clauses
        let timeless = wanted |> List.forall (fun quantity -> isNull quantity.Function)
        return Reading(listOf wanted, (if timeless then Studies.PointRange.Deciles else times))
    }

let byList (examine: Expr -> Checked<'T>) (clauses: Located<Clause> list) : Checked<'T list option> =
    clauses
    |> clause "'by'" (function
        | By items -> Some(each examine items)
        | _ -> None)

/// The one bare word that belongs to a vocabulary.
let word (what: string) (words: (string * 'T) list) (clauses: Located<Clause> list) : Checked<Located<'T> option> =
    clauses
    |> single what (function
        | Word text -> tryWord words text
        | _ -> None)
