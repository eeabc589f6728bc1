/// Checks the data statement in its three forms.
module internal Ageing.Dsl.Samples

open System
open System.Globalization
open Ageing
open Ageing.Plans.Statements
open Ageing.Samples
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private observation (datum: Located<Datum>) =
    let { Time = time; Mark = mark; Count = count } = datum.Value

    let one =
        match mark with
        | Exact -> Observation.Failure time
        | Right -> Observation.RightCensored time
        | Left -> Observation.LeftCensored time
        | Until upper -> Observation.Between(time, upper)

    let counted = Observation(one.Kind, one.Time, one.Upper, defaultArg count 1.0)
    unless datum.Span counted.Objection |> Result.map (fun () -> counted)

let private date (text: Name) =
    match DateOnly.TryParseExact(text.Value, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None) with
    | true, day -> Ok day
    | _ -> fail text.Span "write the date as year-month-day, such as \"2026-06-30\""

let private batchSize (text: Name) =
    match Int64.TryParse(text.Value, NumberStyles.None, CultureInfo.InvariantCulture) with
    | true, size -> Ok size
    | _ -> fail text.Span "the size of a batch must be a whole number"

let private readOptions (span: Span) (options: (Name * Name list) list) =
    let given keyword =
        options |> List.filter (fun (name, _) -> name.Value = keyword) |> List.map snd

    let first keyword =
        given keyword |> List.tryHead |> Option.map List.head

    let text keyword =
        first keyword |> Option.map _.Value |> Option.toObj

    let codes keyword =
        given keyword |> List.concat |> List.map _.Value |> listOf

    let addPair (chosen: ReadOptions) (keyword: Name, values: Name list) =
        match keyword.Value, values |> List.map _.Value with
        | "between", [ start; finish ] -> chosen.WithBetween(start, finish)
        | "from", [ start; finish ] -> chosen.WithDates(start, finish)
        | "where", [ column; value ] -> chosen.WithFilter(column, value)
        | _ -> chosen

    check {
        let! () =
            options |> List.filter (fun (name, _) -> name.Value <> "where") |> noRepeats fst

        and! batch = ifGiven batchSize (first "batch")
        and! asOf = ifGiven date (first "asof")

        and! order =
            ifGiven (lookUp "order of dates" (vocabulary<DateOrder>())) (first "dates")

        and! mark = ifGiven (lookUp "decimal mark" [ ".", '.'; ",", ',' ]) (first "decimal")

        let simple =
            ReadOptions(
                Sheet = text "sheet",
                Time = text "time",
                Status = text "status",
                Failed = codes "failed",
                Left = codes "left",
                Mode = text "mode",
                Suspensions = text "suspensions",
                Found = text "found",
                Inspected = text "of",
                BatchSize = Option.toNullable batch,
                Shipped = text "shipped",
                Count = text "count",
                Entry = text "entry",
                Until = text "until",
                Repairs = text "repairs",
                AsOf = Option.toNullable asOf,
                DateOrder = Option.toNullable order,
                DecimalMark = Option.toNullable mark
            )

        let chosen = List.fold addPair simple options
        do! unless span chosen.Objection
        return chosen
    }

let data (scope: Scope) (span: Span) (source: Source) : Checked<Plans.Statement> =
    match source with
    | Named name when List.contains name.Value scope.HostSamples -> Ok(NamedDataStatement name.Value)
    | Named name ->
        match BuiltInData.Names |> Seq.tryFind (sameWord name.Value) with
        | Some known -> Ok(NamedDataStatement known)
        | None -> unknown "data set" (Seq.append scope.HostSamples BuiltInData.Names) name
    | Inline [] -> fail span "a sample needs at least one observation"
    | Inline items -> each observation items |> Result.map (fun rows -> InlineDataStatement(listOf rows))
    | File(path, _) when String.IsNullOrWhiteSpace path.Value -> fail path.Span "the file's name is empty"
    | File(path, options) ->
        readOptions span options |> Result.map (fun chosen -> FileDataStatement(path.Value, chosen))
