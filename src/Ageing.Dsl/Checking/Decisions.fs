/// Checks the statements that say what to do: require, forecast, replace and burnin.
module internal Ageing.Dsl.Decisions

open Ageing
open Ageing.Basics
open Ageing.Plans.Statements
open Ageing.Studies
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let requirement
    (scope: Scope)
    (quantity: Expr, points: Located<Clause> list)
    (relation: string, target: Number)
    (clauses: Located<Clause> list)
    : Checked<RequireStatement> =
    check {
        let! wanted = Clauses.reading scope [ quantity ] points
        and! setting = Conditions.setting false clauses
        and! value = finite target

        and! level =
            clauses
            |> Clauses.clause "'level'" (function
                | Level percent ->
                    Some(construct percent.Span (fun () -> Confidence.CheckedOneSided(Clauses.share percent)))
                | _ -> None)

        do!
            require
                (wanted.NeedsPoints <> points.IsEmpty)
                quantity.At
                "a function needs its age, as in survival at 5000, and a scalar takes none"

        let reading = Reading(wanted.Quantities, wanted.Points, Setting = setting)
        return RequireStatement(reading, (relation = ">="), value, Option.toNullable level)
    }

let forecast (scope: Scope) (span: Span) (clauses: Located<Clause> list) : Checked<ForecastStatement> =
    check {
        let! horizons = Clauses.points scope clauses
        and! level = Clauses.level clauses
        and! setting = Conditions.setting false clauses
        and! () = needSample scope span

        do!
            require
                (horizons |> Seq.forall (_.IsPercentile >> not))
                span
                "say how much more service each unit will give, as in forecast at 300"

        return ForecastStatement(horizons, level, setting)
    }

let replace
    (span: Span)
    (planned: Number, unplanned: Number)
    (clauses: Located<Clause> list)
    : Checked<ReplaceStatement> =
    check {
        let! setting = Conditions.setting false clauses

        and! () =
            construct span (fun () -> Replacement.Check(planned.Value, unplanned.Value))

        return ReplaceStatement(planned.Value, unplanned.Value, setting)
    }

let burnIn (span: Span) (percent: Number, mission: Number) (clauses: Located<Clause> list) : Checked<BurnInStatement> =
    check {
        let! setting = Conditions.setting false clauses

        and! () =
            construct span (fun () -> Ageing.BurnIn.Check(Clauses.share percent, mission.Value))

        return BurnInStatement(Clauses.share percent, mission.Value, setting)
    }
