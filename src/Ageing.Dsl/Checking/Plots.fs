/// Checks the plot statement.
module internal Ageing.Dsl.Plots

open System
open Ageing
open Ageing.Plans.Plots
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private isReady (scope: Scope) (span: Span) (kind: PlotKind option) =
    match kind with
    | Some PlotKind.Study -> require scope.HasStudy span "there is no study yet; run one first with 'simulate'"
    | Some PlotKind.Qq when scope.HasStudy -> Ok()
    | Some(PlotKind.Qq | PlotKind.Life | PlotKind.Residuals | PlotKind.Pp | PlotKind.Profile) ->
        needSample scope span |> Result.bind (fun () -> needModel scope span)
    | None when scope.HasModel -> Ok()
    | _ -> needSample scope span

let private ofOneSample =
    [ PlotKind.Histogram; PlotKind.Ecdf; PlotKind.Pp; PlotKind.Ttt; PlotKind.Profile ]

let private file (path: Name) =
    require
        (path.Value.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        path.Span
        "a plot is saved as SVG, so its name must end in .svg"
    |> Result.map (fun () -> path.Value)

/// The column, or None for the percentile.
let private axis (kind: PlotKind option) (expr: Expr) =
    match kind, expr.Form with
    | None, Reference name when sameWord name "percentile" -> Ok None
    | Some PlotKind.Life, Column name -> Ok(Some name)
    | _ -> fail expr.At "a function can be drawn against percentile, and life against a column in quotes"

let plot (scope: Scope) (span: Span) (subjects: Expr list) (clauses: Located<Clause> list) : Checked<Plans.Statement> =
    let kinds = vocabulary<PlotKind>()

    let kind =
        match subjects with
        | [ Terms.Applied(name, []) ] -> tryWord kinds name.Value
        | _ -> None

    let takesGroups =
        kind |> Option.forall (fun one -> one = PlotKind.Probability || one = PlotKind.Paper)

    check {
        let! functions =
            if kind.IsSome then Ok [] else each (Terms.timeFunction scope (List.map fst kinds)) subjects

        and! () =
            if clauses |> List.exists _.Value.IsForModels then Ok() else isReady scope span kind

        and! models = Conditions.models scope clauses
        and! setting = Conditions.setting true clauses

        and! path =
            clauses
            |> Clauses.clause "'to'" (function
                | To path -> Some(file path)
                | _ -> None)

        and! against =
            clauses
            |> Clauses.clause "'against'" (function
                | Against expr -> Some(axis kind expr)
                | _ -> None)

        do!
            require
                (takesGroups || isNull setting.Per)
                span
                "only functions and probability paper can be drawn with 'per'"

        do! require (kind <> Some PlotKind.Study || setting.Given.Count = 0) span "a study is not drawn with 'given'"
        do! require (kind.IsNone || models.IsEmpty) span "only functions of time can be drawn 'for' some models"

        do!
            require
                (not (List.contains kind (List.map Some ofOneSample)) || setting = Studies.Setting.None)
                span
                "this figure is of the whole sample, so it takes no 'given' or 'without'"

        return
            PlotStatement(
                listOf functions,
                Option.toNullable kind,
                Option.toObj path,
                Setting = setting,
                Models = listOf models,
                AgainstPercentile = (against = Some None),
                AgainstColumn = (against |> Option.flatten |> Option.toObj)
            )
    }
