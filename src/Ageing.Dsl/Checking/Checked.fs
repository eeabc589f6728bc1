/// Results that gather every error, and the small checks that all statements share.
module internal Ageing.Dsl.Checked

open System
open Ageing.Basics
open Ageing.Text
open Ageing.Dsl.Syntax

/// An error with no diagnostics follows from one that has already been reported.
type Checked<'T> = Result<'T, Diagnostic list>

let fail (span: Span) (message: string) : Checked<'T> =
    Error [ { Place = span; Message = message } ]

let errors (result: Checked<'T>) : Diagnostic list =
    match result with
    | Ok _ -> []
    | Error found -> found

/// Bindings joined by and! are all checked, even when one of them fails.
type CheckedBuilder() =
    member _.Bind(result: Checked<'T>, next: 'T -> Checked<'U>) : Checked<'U> = Result.bind next result
    member _.Return(value: 'T) : Checked<'T> = Ok value
    member _.ReturnFrom(result: Checked<'T>) : Checked<'T> = result

    member _.MergeSources(first: Checked<'T>, second: Checked<'U>) : Checked<'T * 'U> =
        match first, second with
        | Ok left, Ok right -> Ok(left, right)
        | _ -> Error(errors first @ errors second)

let check: CheckedBuilder = CheckedBuilder()

let all (results: Checked<'T> list) : Checked<'T list> =
    if List.forall Result.isOk results then
        Ok(List.choose Result.toOption results)
    else
        Error(List.collect errors results)

let each (examine: 'T -> Checked<'U>) (items: 'T list) : Checked<'U list> = items |> List.map examine |> all

let ifGiven (examine: 'T -> Checked<'U>) (item: 'T option) : Checked<'U option> =
    match item with
    | Some given -> examine given |> Result.map Some
    | None -> Ok None

let require (holds: bool) (span: Span) (message: string) : Checked<unit> =
    if holds then Ok() else fail span message

/// The core's objection, if it has one.
let unless (span: Span) (objection: string | null) : Checked<unit> =
    match objection with
    | null -> Ok()
    | message -> fail span message

/// Builds a value in the core, whose constructors refuse what breaks their rules.
let construct (span: Span) (build: unit -> 'T) : Checked<'T> =
    try
        Ok(build ())
    with :? ArgumentException as refusal ->
        fail span refusal.Message

let listOf (items: 'T seq) : ValueList<'T> = ValueList items

let sameWord (first: string) (second: string) : bool =
    first.Equals(second, StringComparison.OrdinalIgnoreCase)

/// The members of an enumeration, under the names that a script gives them.
let vocabulary<'T when 'T: struct and 'T: (new: unit -> 'T) and 'T :> Enum> () : (string * 'T) list =
    [ for item in Enum.GetValues<'T>() -> Spelling.Of item, item ]

let tryWord (words: (string * 'T) list) (text: string) : 'T option =
    words |> List.tryPick (fun (name, item) -> if sameWord name text then Some item else None)

let unknown (kind: string) (known: string seq) (name: Name) : Checked<'T> =
    let advice =
        match Suggestions.For(name.Value, known) with
        | "" when Seq.length known <= 12 && not (Seq.isEmpty known) -> "; use " + Wording.Listed(known, "or")
        | suggestion -> suggestion

    fail name.Span ("no " + kind + " is called '" + Wording.Clipped name.Value + "'" + advice)

let lookUp (kind: string) (words: (string * 'T) list) (name: Name) : Checked<'T> =
    match tryWord words name.Value with
    | Some item -> Ok item
    | None -> unknown kind (List.map fst words) name

let finite (number: Number) : Checked<float> =
    if Double.IsFinite number.Value then
        Ok number.Value
    else
        fail number.Span "this number is too large"

let whole (what: string) (least: int) (most: int) (number: Number) : Checked<int> =
    if number.Value > float most then
        fail number.Span (what + " is over the limit of " + Wording.Grouped(float most))
    elif number.Value < float least || not (Double.IsInteger number.Value) then
        fail
            number.Span
            (what + " must be a whole number, at least " + string least + ", not " + Wording.Exact number.Value)
    else
        Ok(int number.Value)

/// An error at each item whose key has been seen before.
let noRepeats (key: 'T -> Name) (items: 'T list) : Checked<unit> =
    let repeated (name: Name) : Checked<unit> =
        fail name.Span ("'" + name.Value + "' is given twice")

    items
    |> List.map key
    |> List.groupBy _.Value
    |> List.collect (snd >> List.tail)
    |> each repeated
    |> Result.map ignore
