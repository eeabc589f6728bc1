/// Checks the statements that learn from a sample: estimate, fit, test and identify.
module internal Ageing.Dsl.Inference

open Ageing
open Ageing.Findings
open Ageing.Laws.Parameters
open Ageing.Plans.Statements
open Ageing.Studies
open Ageing.Testing
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private estimatorWords = vocabulary<Estimator>()
let private kernelWords = vocabulary<Kernel>()
let private ruleWords = vocabulary<BandwidthRule>()

/// The bare words that choose an estimator, its kernel and its bandwidth.
let estimatorNames: string list =
    List.map fst estimatorWords @ List.map fst kernelWords @ List.map fst ruleWords

let private bins (scope: Scope) (least: int) (clauses: Located<Clause> list) =
    clauses
    |> Clauses.clause "'bins'" (function
        | Setting("bins", count) -> Some(whole "the number of bins" least scope.Limits.Points count)
        | BinsEach -> Some(Ok 0)
        | _ -> None)

let private resamples (scope: Scope) =
    whole "the number of resamples" 1 scope.Limits.Replicates

/// The estimator with its kernel and bandwidth. Other words that the statement allows are passed over.
let private estimator (span: Span) (others: string list) (classes: int option) (clauses: Located<Clause> list) =
    let known = estimatorNames @ others

    let recognised (clause: Located<Clause>) =
        match clause.Value with
        | Word text when not (List.exists (sameWord text) known) ->
            unknown
                "estimator, kernel or bandwidth rule"
                (known @ [ "at"; "level"; "bandwidth"; "bins"; "after" ])
                { Value = text; Span = clause.Span }
        | _ -> Ok()

    let value (found: Located<'T> option) = found |> Option.map _.Value

    check {
        let! _ = each recognised clauses
        and! kind = Clauses.word "the estimator" estimatorWords clauses
        and! kernel = Clauses.word "the kernel" kernelWords clauses
        and! rule = Clauses.word "the bandwidth rule" ruleWords clauses

        and! width =
            Clauses.setting
                "bandwidth"
                (fun given ->
                    construct given.Span (fun () -> EstimatorOptions(Bandwidth = given.Value).Bandwidth.Value))
                clauses

        and! age =
            Clauses.setting
                "after"
                (fun given -> construct given.Span (fun () -> EstimatorOptions(After = given.Value).After))
                clauses

        and! level = Clauses.level clauses

        let options =
            EstimatorOptions(
                Estimator = defaultArg (value kind) Estimator.Auto,
                Kernel = defaultArg (value kernel) Kernel.Gaussian,
                BandwidthRule = Option.toNullable (value rule),
                Bandwidth = Option.toNullable width,
                Bins = Option.toNullable classes,
                After = defaultArg age 0.0,
                Level = level
            )

        let smoothed = kernel.IsSome || rule.IsSome || width.IsSome

        do!
            require
                (options.Smooths || not smoothed)
                span
                "only kernel, plugin, v1, v2 and v3 take a kernel or a bandwidth; name one of them"

        do! require (rule.IsNone || width.IsNone) span "give either a bandwidth or a rule for one, not both"

        do!
            require
                (classes.IsNone || options.Estimator = Estimator.Classical)
                span
                "only the classical estimator takes 'bins'"

        return options.Completed()
    }

let estimate
    (scope: Scope)
    (span: Span)
    (functions: Expr list)
    (clauses: Located<Clause> list)
    : Checked<EstimateProbe> =
    check {
        let! wanted = Clauses.reading scope functions clauses

        and! options =
            bins scope 1 clauses |> Result.bind (fun classes -> estimator span [] classes clauses)

        let objection (quantity: Quantity) =
            match quantity.Function, quantity.Scalar with
            | NonNull func, _ -> options.Objection func
            | _, scalar -> options.Objection(nonNull scalar)

        let! _ =
            List.zip functions (List.ofSeq wanted.Quantities)
            |> each (fun (expr, quantity) -> unless expr.At (objection quantity))

        return EstimateProbe(wanted, options)
    }

/// The statement, which can also ask for each mode's cumulative incidence.
let estimateStatement
    (scope: Scope)
    (span: Span)
    (functions: Expr list)
    (clauses: Located<Clause> list)
    : Checked<Plans.Statement> =
    let incidences, others =
        functions
        |> List.partition (function
            | Terms.Applied(name, []) -> sameWord name.Value "incidence"
            | _ -> false)

    check {
        let! probe = estimate scope span others clauses
        and! grouping = Conditions.per clauses
        and! points = Clauses.points scope clauses

        do!
            require
                (incidences.IsEmpty || probe.Options = EstimatorOptions(Level = probe.Options.Level))
                span
                "incidence has one estimator, Aalen and Johansen's, and takes only 'at', 'level' and 'per'"

        if incidences.IsEmpty then
            return EstimateStatement(probe, grouping)
        else
            let withPoints =
                EstimateProbe(Reading(probe.Reading.Quantities, points), probe.Options)

            return EstimateStatement(withPoints, grouping, WithIncidence = true)
    }

let private interval (scope: Scope) (name: Name) (count: Number option) =
    check {
        let! kind = lookUp "interval" (vocabulary<IntervalMethod>()) name
        and! given = ifGiven (resamples scope) count

        do!
            require
                (given.IsNone || kind = IntervalMethod.Bootstrap)
                name.Span
                "only 'interval bootstrap' takes a number"

        return kind, given
    }

let fit (scope: Scope) (families: Expr list) (clauses: Located<Clause> list) : Checked<FitProbe> =
    let fitMethod (expr: Expr) =
        match expr with
        | Terms.Applied(name, []) -> lookUp "method" (vocabulary<FitMethod>()) name
        | _ -> fail expr.At "a method is needed here, such as mle"

    check {
        let! chosen = each (Candidates.named scope) families
        and! methods = Clauses.byList fitMethod clauses
        and! level = Clauses.level clauses
        and! regression = Conditions.regression scope clauses

        and! bounds =
            clauses
            |> Clauses.clause "'interval'" (function
                | Interval(name, count) -> Some(interval scope name count)
                | _ -> None)

        let suits (expr: Expr, some: Candidate list) =
            some
            |> List.tryPick (fun candidate ->
                regression |> Option.bind (fun one -> Option.ofObj (one.Objection candidate)))
            |> Option.toObj
            |> unless expr.At

        let! _ = List.zip families chosen |> each suits
        let kind, count = defaultArg bounds (IntervalMethod.Wald, None)

        let options =
            FitOptions(
                Regression = Option.toObj regression,
                Interval = kind,
                Level = level,
                Resamples = defaultArg count (max 1 (min 2000 scope.Limits.Replicates))
            )

        let distinct (items: 'T list) =
            listOf (System.Linq.Enumerable.Distinct items)

        return
            FitProbe(distinct (List.concat chosen), distinct (defaultArg methods [ FitMethod.Mle ]), options, listOf [])
    }

let private testRequest (scope: Scope) (name: Name, families: (Expr * Expr) option) =
    check {
        let! kind = lookUp "test" (vocabulary<TestKind>()) name

        and! pair =
            families |> ifGiven (fun (first, second) -> each (Candidates.candidate scope) [ first; second ])

        return
            match pair with
            | Some found -> TestRequest(kind, found[0], found[1])
            | None -> TestRequest kind
    }

let test
    (scope: Scope)
    (span: Span)
    (names: (Name * (Expr * Expr) option) list)
    (clauses: Located<Clause> list)
    : Checked<Plans.Statement> =
    check {
        let! requests = each (testRequest scope) names
        and! classes = bins scope 2 clauses
        and! count = Clauses.setting "bootstrap" (resamples scope) clauses

        and! grouping = Conditions.per clauses
        let tests = requests |> List.map _.Kind

        do!
            require
                (Option.ofObj grouping |> Option.exists (_.IsByMode >> not)
                 || not (List.exists Tester.NeedsGroups tests))
                span
                "logrank and shape compare groups; name their column, as in per \"Site\""

        do! if tests |> List.exists Tester.NeedsModel then needModel scope span else Ok()

        return TestStatement(listOf requests, Option.toNullable classes, defaultArg count 0, grouping)
    }

let private shapeRequest
    (scope: Scope)
    (span: Span)
    (clauses: Located<Clause> list)
    (classes: int option)
    (func: Expr)
    =
    let shapeWords = vocabulary<IntensityShape>()

    check {
        let! target = Terms.timeFunction scope [] func
        and! found = Clauses.word "the shape" shapeWords clauses
        and! options = estimator span ("trim" :: List.map fst shapeWords) classes clauses

        and! trim =
            Clauses.setting "trim" (whole "the number to trim" 0 scope.Limits.SampleRows) clauses

        match found with
        | None -> return! fail func.At "name a shape after the function: constant, linear or proportional"
        | Some shape ->
            do! unless (join func.At shape.Span) (Identification.Objection(target, shape.Value))
            do! unless func.At (options.Objection target)
            return TwoSteps(target, shape.Value, options, defaultArg trim 0)
    }

let identify
    (scope: Scope)
    (span: Span)
    (func: Expr option)
    (clauses: Located<Clause> list)
    : Checked<Plans.Statement> =
    check {
        // 'bins' goes to the classical estimator where that is named, and otherwise to the chi-square test.
        let! kind = Clauses.word "the estimator" estimatorWords clauses

        let classical =
            kind |> Option.exists (fun found -> found.Value = Estimator.Classical)

        let! classes = bins scope 2 clauses
        do! require (classical || classes <> Some 0) span "only the classical estimator takes 'bins each'"

        let! request =
            ifGiven (shapeRequest scope span clauses (if classical then classes else None)) func

        return IdentifyStatement(Option.toObj request, Option.toNullable (if classical then None else classes))
    }
