/// The grammar of statements, and the wording of syntax errors.
module internal Ageing.Dsl.Statements

// Recursion is bounded by the limit on nesting.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System
open Sprache
open Ageing.Text
open Ageing.Dsl.Syntax
open Ageing.Dsl.Tokens
open Ageing.Dsl.Expressions
open Ageing.Dsl.Defines

let private point =
    let plain =
        both number (optional (symbol "%"))
        |> map (fun (value, percent) -> if percent.IsSome then Percentile value.Value else Time value.Value)

    located (choice [ plain; map Decile decile ])

let private pointRange =
    both point (optional (after (symbol "..") (both point (optional (after (keyword "by") point)))))
    |> map (fun (first, rest) -> { From = first; To = Option.map fst rest; By = Option.bind snd rest })

let private interval = both number (after (symbol "..") number)

let private percent = both number (symbol "%") |> map fst

let private aModel = expressionAs Expected.Model

let private functions = commaList (expressionAs Expected.Function)

// A clause is its keyword and the rule for what follows it.
let private atClause = "at", commaList pointRange |> map At

let private levelClause = "level", percent |> map Level

let private setting (name: string) =
    name, number |> map (fun value -> Setting(name, value))

let private binsClause =
    "bins", choice [ snd (setting "bins"); keyword "each" |> map (fun _ -> BinsEach) ]

let private byClause (what: string) =
    "by", commaList (expressionAs what) |> map By

let private intervalClause =
    "interval", both (word Expected.Interval) (optional number) |> map Interval

let private forClause =
    let range = both (word "a variable") (after (keyword "in") interval)

    "for",
    commaList (range |> map (fun (name, (low, high)) -> { Variable = name; Low = low; High = high }))
    |> map For

let private modelsClause = "for", commaList aModel |> map ForModels

let private censorClauses () =
    let withdrawals = enclosed "[" (both number (optional (after times number))) "]"

    [ "censor",
      choice
          [ percent |> map CensorShare
            after (keyword "at") number |> map CensorAt
            after (keyword "after") number |> map CensorAfter
            after (keyword "progressive") (located withdrawals) |> map CensorProgressive ]
      "inspect", after (keyword "at") (commaList pointRange) |> map Inspect ]

let private perClause =
    "per", choice [ commaList quoted; keyword "mode" |> map (fun _ -> []) ] |> map Per

let private givenClause () =
    let value =
        choice [ quoted |> map (fun text -> text, true); numeral |> map (fun text -> text, false) ]

    "given", commaList (both quoted (after (single '=') value)) |> map Given

let private withoutClause () =
    "without", commaList (choice [ quoted; numeral ]) |> map Without

/// The clauses that say which of a fitted model's laws is read.
let private settingClauses () =
    [ perClause; givenClause (); withoutClause () ]

let private regressionClauses () =
    let terms = commaList (expressionAs Expected.Term)

    [ "on", map On terms
      "proportional", word Expected.Effect |> map Proportional
      "vary", both (word "a parameter") (after (keyword "on") terms) |> map Vary ]

let private clausesAndWords =
    clausesOr [ word Expected.Estimator |> map (fun name -> Word name.Value) ]

let private modelStatement () =
    let name =
        attempt Expected.Model (both (word Expected.Model) (single '=') |> map fst)

    both (optional name) aModel |> map Model

let private datum =
    let mark =
        choice
            [ symbol "+" |> map (fun _ -> Right)
              symbol "-" |> map (fun _ -> Left)
              after (symbol "..") number |> map (fun upper -> Until upper.Value)
              Parse.Return Exact ]

    both number (both mark (optional (after times number)))
    |> map (fun (time, (kind, count)) -> { Time = time.Value; Mark = kind; Count = count |> Option.map _.Value })

/// A column of units inspected, or the size of a batch.
let private ofWhat =
    let named name =
        map (fun (value: Name) -> name, [ value ])

    both (located (keyword "of")) (choice [ quoted |> named "of"; numeral |> named "batch" ])
    |> map (fun (word, (name, values)) -> { word with Value = name }, values)

let private fileOption =
    let pair (separator: Parser<string>) (second: Parser<Name>) =
        both quoted (after separator second) |> map (fun (left, right) -> [ left; right ])

    let value = choice [ quoted; numeral ]

    [ for name in [ "sheet"; "time"; "status"; "count"; "entry"; "asof"; "dates"; "decimal" ] do
          name, quoted |> map List.singleton
      for name in [ "mode"; "suspensions"; "found"; "shipped"; "until"; "repairs" ] do
          name, quoted |> map List.singleton
      "left", commaList value
      "failed", commaList value
      "between", pair (keyword "and") quoted
      "from", pair (keyword "to") quoted
      "where", pair (single '=') value ]
    |> List.map (fun (name, rest) -> both (located (keyword name)) rest)
    |> fun plain -> choice (plain @ [ ofWhat ])

let private dataStatement () =
    let finish =
        choice [ map ignore fileOption; attempt "the end of the statement" (Parse.Return(()).End()) ]

    choice
        [ both quoted (both (many fileOption) finish |> map fst) |> map File
          enclosed "[" (located datum) "]" |> map Inline
          word Expected.DataSet |> map Named ]
    |> map Data

let private testStatement () =
    let family = expressionAs Expected.Family

    let between (name: string) (joining: string) =
        both (unannounced (located (keyword name))) (both family (after (keyword joining) family) |> map Some)

    let test =
        choice [ between "lr" "within"; between "vuong" "against"; word Expected.Test |> map (fun name -> name, None) ]

    both (commaList test) (clauses [ setting "bins"; setting "bootstrap"; perClause ]) |> map Test

let private identifyStatement () =
    let options = [ setting "bandwidth"; binsClause; setting "trim" ]

    choice
        [ after (Parse.Not(keyword "bins")) (both (expressionAs Expected.Function) (clausesAndWords options))
          |> map (fun (func, rest) -> Identify(Some func, rest))
          clauses [ setting "bins" ] |> map (fun rest -> Identify(None, rest)) ]

let private compareStatement () =
    parse {
        let! first = aModel
        let! second = after (symbol ",") aModel
        let! rest = clauses [ byClause Expected.Order ]
        return Compare(first, second, rest)
    }

let private checkStatement () =
    parse {
        let! left = expressionAs Expected.Expression
        let! relation = choice [ symbol "=="; symbol "<="; symbol ">=" ]
        let! right = expressionAs Expected.Expression
        let! rest = clauses [ forClause; atClause; setting "within" ]
        return Check(left, relation, right, rest)
    }

let private simulateStatement () =
    parse {
        let! replicates = number

        let! sizes =
            after (choice [ keyword "samples"; keyword "sample" ]) (after (keyword "of") (commaList number))

        let! rest = clauses (("from", commaList aModel |> map From) :: censorClauses ())
        return Simulate(replicates, sizes, rest, [])
    }

let private requireStatement () =
    // A target may be written as a share or as a percentage.
    let target =
        both number (optional (symbol "%"))
        |> map (fun (value, sign) -> if sign.IsSome then { value with Value = value.Value / 100.0 } else value)

    parse {
        let! quantity = expressionAs Expected.Reading
        let! points = optional (located (after (keyword "at") (snd atClause)))
        let! relation = choice [ symbol ">="; symbol "<=" ]
        let! value = target
        let! rest = clauses (levelClause :: settingClauses ())
        return Require(quantity, Option.toList points, relation, value, rest)
    }

let private replaceStatement () =
    parse {
        let! planned = after (keyword "planned") number
        let! unplanned = after (keyword "unplanned") number
        let! rest = clauses (settingClauses ())
        return Replace(planned, unplanned, rest)
    }

let private burnInStatement () =
    parse {
        let! reliability = percent
        let! mission = after (keyword "over") number
        let! rest = clauses (settingClauses ())
        return BurnIn(reliability, mission, rest)
    }

/// Each statement's rule is built when its keyword is met, which keeps start-up short.
let private rules: (string * (unit -> Parser<Statement>)) list =
    [ "seed", fun () -> map Seed numeral
      "model", modelStatement
      "define", defineStatement
      "sample", fun () -> both number (clauses (censorClauses () @ [ givenClause (); withoutClause () ])) |> map Sample
      "data", dataStatement
      "show", fun () -> keyword "sample" |> map (fun _ -> Show)
      "evaluate", fun () -> both functions (clauses (atClause :: modelsClause :: settingClauses ())) |> map Evaluate
      "describe",
      fun () ->
          choice
              [ after (keyword "sample") (clauses [ perClause ]) |> map DescribeSample
                clauses (settingClauses ()) |> map Describe ]
      "estimate",
      fun () ->
          both
              functions
              (clausesAndWords [ atClause; levelClause; setting "bandwidth"; binsClause; setting "after"; perClause ])
          |> map Estimate
      "fit",
      fun () ->
          let own = [ byClause Expected.Method; intervalClause; levelClause; perClause ]
          both (commaList (expressionAs Expected.Family)) (clauses (own @ regressionClauses ())) |> map Fit
      "test", testStatement
      "identify", identifyStatement
      "compare", compareStatement
      "reliability",
      fun () -> both (after (keyword "strength") aModel) (after (keyword "stress") aModel) |> map Reliability
      "check", checkStatement
      "require", requireStatement
      "forecast", fun () -> clauses (atClause :: levelClause :: settingClauses ()) |> map Forecast
      "replace", replaceStatement
      "burnin", burnInStatement
      "simulate", simulateStatement
      "plot",
      fun () ->
          let own =
              [ "to", map To quoted; modelsClause; "against", expressionAs Expected.Axis |> map Against ]

          both functions (clauses (own @ settingClauses ())) |> map Plot ]

let private wordAt (text: string) (start: int) (finish: int) =
    let mutable at = start

    while at < finish && isWordLetter text[at] do
        at <- at + 1

    text.Substring(start, at - start)

/// Two operands side by side are a product on paper, as in 2x or (1 - a)(1 - b).
let private product (opening: string) (found: string) =
    let before = opening.TrimEnd()

    let left =
        before
        |> Seq.rev
        |> Seq.takeWhile (fun next -> isWordLetter next || next = '.')
        |> Seq.rev
        |> Array.ofSeq
        |> String

    let isBracket = found <> "" && "([{".Contains found[0]
    let right = if isBracket then "(…)" else Wording.Clipped found

    let followsOperand = left <> "" || ")]}".Contains before[before.Length - 1]

    if found = "" || not followsOperand || not (isBracket || isWordLetter found[0]) then
        ""
    else
        "; to multiply, write " + (if left = "" then "(…)" else Wording.Clipped left) + " * " + right

let private syntaxError (text: string) (span: Span) (failure: IResult<'T>) =
    let start = failure.Remainder.Position

    let found =
        match wordAt text start span.End with
        | "" when start < span.End -> text.Substring(start, (if Char.IsSurrogatePair(text, start) then 2 else 1))
        | whole -> whole

    let expected =
        failure.Expectations
        |> Seq.map _.Replace("end of input", "the end of the statement")
        |> Seq.distinct

    let keywords = expected |> Seq.filter _.StartsWith('\'') |> Seq.map _.Trim('\'')

    let shown =
        if found = "" then "the end of the statement" else "'" + Wording.Clipped found + "'"

    let inFormula =
        [ "define"; "check" ]
        |> List.exists (fun name -> name.Equals(wordAt text span.Start span.End, StringComparison.OrdinalIgnoreCase))

    let before = text.Substring(span.Start, start - span.Start)
    let touches = before <> "" && Char.IsAsciiDigit before[before.Length - 1]

    let advice =
        match Suggestions.For(found, keywords) with
        | "" when (inFormula && before.Contains '=') || (touches && Seq.contains ")" keywords) -> product before found
        | suggestion -> suggestion

    { Place = { Start = start; End = start + max found.Length 1 }
      Message = "expected " + Wording.Listed(expected, "or", 20) + ", but found " + shown + advice }

/// The words that begin statements.
let names: string list = List.map fst rules

/// Parses a statement, without what it has in braces, in sight of a watcher.
let head (watcher: Sighting -> unit) (text: string) (span: Span) : Result<Statement, Diagnostic> =
    let first = wordAt text span.Start span.End

    match rules |> List.tryFind (fun (name, _) -> name.Equals(first, StringComparison.OrdinalIgnoreCase)) with
    | Some(name, rule) ->
        let result =
            (after (keyword name) (rule ())).End().Invoke(Window(text, span.Start, span.End, watcher))

        if result.WasSuccessful then Ok result.Value else Error(syntaxError text span result)
    | None when first = "" ->
        Error
            { Place = { span with End = span.Start + 1 }
              Message = "expected a statement, such as model, data or fit" }
    | None ->
        Error
            { Place = { span with End = span.Start + first.Length }
              Message = "no statement begins with '" + Wording.Clipped first + "'" + Suggestions.For(first, names) }

let rec private statement (text: string) (segment: Scanner.Segment) : Located<Statement> =
    let refuse message =
        Error { Place = segment.Head; Message = message }

    let parsed =
        match
            segment.Fault
            |> Option.map (_.Error >> Error)
            |> Option.defaultWith (fun () -> head ignore text segment.Head),
            segment.Body
        with
        | Ok(Simulate(replicates, sizes, rest, _)), Some body ->
            Ok(Simulate(replicates, sizes, rest, List.map (statement text) body))
        | Ok(Simulate _), None -> refuse "simulate needs statements in braces, as in { estimate ai }"
        | Ok _, Some _ -> refuse "only simulate takes statements in braces"
        | result, _ -> result

    let malformed error =
        let opening =
            text.Substring(segment.Head.Start, min 200 (segment.Head.End - segment.Head.Start))

        let spaced =
            opening |> String.map (fun next -> if isWordLetter next then next else ' ')

        Malformed(spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries) |> List.ofArray, error)

    { Value = Result.defaultWith malformed parsed; Span = segment.Whole }

/// Never fails: a statement with a syntax error comes back as Malformed. Takes text that has no comments.
let parseScript (text: string) : Located<Statement> list =
    Scanner.split text |> List.map (statement text)
