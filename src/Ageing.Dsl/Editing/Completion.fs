/// What may be typed at a place in a script. The grammar says what it seeks there, and the checker's vocabularies say
/// which words those are.
module internal Ageing.Dsl.Completion

open System
open Ageing
open Ageing.Laws
open Ageing.Laws.Combinators
open Ageing.Laws.Properties
open Ageing.Plans.Plots
open Ageing.Samples
open Ageing.Dsl.Syntax
open Ageing.Dsl.Tokens
open Ageing.Dsl.Checked
open Ageing.Dsl.Marks

/// Which of the host's names may stand here, in quotes.
type Strings =
    | NoStrings
    | Files
    | Columns of file: string * sheet: string option

/// The words and strings that may replace the text from Start up to the caret.
type Offer = { Start: int; Words: string list; Strings: Strings }

let private names (words: (string * 'T) list) = List.map fst words

/// The name that each earlier statement of this kind gave.
let private given (statement: string) (earlier: Token list list) =
    [ for tokens in earlier do
          match tokens with
          | Opening first :: Name name :: _ when first = statement && isNull (Catalogue.Find name) -> name
          | _ -> () ]

let private wordsFor (hostSamples: string list) (earlier: Token list list) (statement: string) (expected: string) =
    let families () =
        given "define" earlier @ [ for family in Catalogue.All -> family.Name ]

    let models () =
        given "model" earlier @ families () @ names (vocabulary<Combinator>())

    let functions () = names (vocabulary<FunctionKind>())

    match expected, statement with
    | Expected.Family, _ -> families () @ "all" :: Candidates.combinators
    | Expected.Model, _ -> models ()
    | Expected.Function, "plot" -> functions () @ names (vocabulary<PlotKind>())
    | Expected.Function, "evaluate"
    | Expected.Reading, _ -> functions () @ names (vocabulary<ScalarKind>())
    | Expected.Function, _ -> functions ()
    | Expected.Method, _ -> names (vocabulary<FitMethod>())
    | Expected.Test, _ -> names (vocabulary<TestKind>())
    | Expected.Estimator, "identify" -> names (vocabulary<IntensityShape>()) @ Inference.estimatorNames
    | Expected.Estimator, _ -> Inference.estimatorNames
    | Expected.Order, _ -> [ for order in StochasticOrder.Plain -> order.Name ] @ [ "ai"; "rai" ]
    | Expected.DataSet, _ -> hostSamples @ List.ofSeq BuiltInData.Names
    | Expected.Interval, _ -> names (vocabulary<IntervalMethod>())
    | (Expected.Effect | Expected.Defining), _ ->
        expected.Split([| ", "; " or " |], StringSplitOptions.None) |> List.ofArray
    | Expected.Term, _ -> [ "log"; "arrhenius"; "factor" ]
    | Expected.Axis, _ -> [ "percentile" ]
    | Expected.Formula, _ -> Functions.mathematicalNames ()
    | Expected.Expression, _ -> Functions.mathematicalNames () @ models ()
    | _ when expected.Length > 3 && expected[0] = '\'' && Char.IsAsciiLetter expected[1] -> [ expected.Trim '\'' ]
    | _ -> []

// The places whose expressions have others inside them, as in mixture(Weibull, …) and log("Volts").
let private enclosing =
    [ Expected.Family; Expected.Model; Expected.Term; Expected.Formula; Expected.Expression; Expected.Axis ]

// The other places that take an expression. Only numbers go in their brackets.
let private flat =
    [ Expected.Function; Expected.Reading; Expected.Method; Expected.Order; Expected.Defining ]

/// What the grammar seeks at the end of this start of a statement.
let soughtAfter (text: string) (opening: Span) : string list =
    let sought = ResizeArray<string * int>()

    let watcher sighting =
        match sighting with
        | Sought(expected, at) -> sought.Add(expected, at)
        | FoundKeyword _ -> ()

    Statements.head watcher text opening |> ignore

    let here =
        [ for expected, at in sought do
              if at = opening.End then
                  expected ]
        |> List.distinct

    if List.contains Expected.Name here then
        // Every expression may be a string, but only a term or an axis has a use for one.
        let outer =
            sought
            |> Seq.map fst
            |> Seq.tryFindBack (fun name -> List.contains name (flat @ enclosing))
            |> Option.filter (fun name -> List.contains name enclosing)
            |> Option.toList

        let takesColumns = outer = [ Expected.Term ] || outer = [ Expected.Axis ]
        here |> List.filter (fun name -> takesColumns || name <> Expected.Text) |> List.append outer
    else
        here

let private latestFile (statements: Token list list) =
    let sheet options =
        options
        |> List.pairwise
        |> List.tryPick (function
            | Keyword "sheet", Text name -> Some name
            | _ -> None)

    let sets tokens =
        match tokens with
        | Opening "data" :: Text file :: options -> Some(Columns(file, sheet options))
        | Opening "data" :: _ -> Some NoStrings
        | _ -> None

    statements |> List.rev |> List.tryPick sets |> Option.defaultValue NoStrings

let private stringsAfter (earlier: Token list list) (own: Token list) (isValue: bool) =
    let clause =
        own
        |> List.rev
        |> List.tryPick (function
            | Keyword word -> Some word
            | _ -> None)

    match own, clause with
    | [ Opening "data" ], _ -> Files
    | _ when isValue -> NoStrings
    | _, Some("sheet" | "failed" | "left" | "asof" | "dates" | "decimal" | "without")
    | Opening "plot" :: _, Some "to" -> NoStrings
    | _ -> latestFile (earlier @ [ own ])

/// Where the word or the string that ends this text starts.
let private startOfLast (text: string) =
    let line = text.LastIndexOfAny [| '\r'; '\n' |] + 1

    if text.AsSpan(line).Count '"' % 2 = 1 then
        text.LastIndexOf '"'
    else
        text |> Seq.tryFindIndexBack (isWordLetter >> not) |> Option.fold (fun _ at -> at + 1) 0

let at (hostSamples: string list) (script: string) (caret: int) : Offer =
    // A letter at the caret shows whether that is in a comment, and at the start of the word which statement it joins.
    let probed = Scanner.withoutComments (script.Substring(0, caret) + "x")
    let start = startOfLast (probed.Substring(0, caret))
    let text = probed.Substring(0, start) + "x"

    match heads (Scanner.split text) |> List.rev with
    | current :: former when probed[caret] = 'x' && current.End = text.Length ->
        let opening = { current with End = start }
        let plain span = tokens text span |> List.map _.Value
        let earlier = former |> List.rev |> List.map plain

        match plain opening with
        | [] -> { Start = start; Words = Statements.names; Strings = NoStrings }
        | Opening statement :: _ as own ->
            let sought = soughtAfter text opening
            let isValue = text.Substring(0, start).TrimEnd().EndsWith '='

            { Start = start
              Words = sought |> List.collect (wordsFor hostSamples earlier statement) |> List.distinct
              Strings = if List.contains Expected.Text sought then stringsAfter earlier own isValue else NoStrings }
        | _ -> { Start = start; Words = []; Strings = NoStrings }
    | _ -> { Start = caret; Words = []; Strings = NoStrings }
