/// Sprache in F# dress, and the tokens of the language. A token fails without consuming anything, and every choice
/// is exclusive, so a failure is reported where the text first stops making sense.
module internal Ageing.Dsl.Tokens

// Sprache takes delegates, and only a lambda converts to one.
// fsharplint:disable ReimplementsFunction

open System
open System.Globalization
open Sprache
open Ageing.Dsl.Syntax

/// What the grammar does on its way through a statement. An editor learns the language from these.
type Sighting =
    /// It looked here for something, under the name that an error would give it.
    | Sought of expected: string * at: int
    | FoundKeyword of Span

/// A statement's stretch of the script. Offsets stay those of the whole script.
type Window(text: string, position: int, finish: int, watcher: Sighting -> unit) =
    member _.Tell(sighting: Sighting) : unit = watcher sighting

    interface IInput with
        member _.Advance() =
            Window(text, position + 1, finish, watcher)

        member _.Source = text
        member _.Current = text[position]
        member _.AtEnd = position >= finish
        member _.Position = position
        member _.Line = 1
        member _.Column = position + 1
        // Only Parse.Ref keeps memos, and the grammar does not use it.
        member _.Memos = dict []

        member _.Equals(other: IInput | null) =
            match other with
            | null -> false
            | input -> input.Position = position

let map (change: 'T -> 'U) (parser: Parser<'T>) : Parser<'U> =
    parser.Select(fun value -> change value)

type ParserBuilder() =
    member _.Bind(parser: Parser<'T>, next: 'T -> Parser<'U>) : Parser<'U> = parser.Then(fun value -> next value)
    member _.Return(value: 'T) : Parser<'T> = Parse.Return value
    member _.ReturnFrom(parser: Parser<'T>) : Parser<'T> = parser

let parse: ParserBuilder = ParserBuilder()

let choice (parsers: Parser<'T> list) : Parser<'T> =
    parsers |> List.reduce (fun first second -> first.XOr second)

let optional (parser: Parser<'T>) : Parser<'T option> =
    (map Some parser).XOr(Parse.Return None)

let many (parser: Parser<'T>) : Parser<'T list> = parser.XMany() |> map List.ofSeq

let after (prefix: Parser<'P>) (parser: Parser<'T>) : Parser<'T> = prefix.Then(fun _ -> parser)

let both (first: Parser<'T>) (second: Parser<'U>) : Parser<'T * 'U> =
    first.Then(fun left -> second |> map (fun right -> left, right))

let private tell (input: IInput) (sighting: Sighting) = (input :?> Window).Tell sighting

/// Goes by this name in an error, unless it fails after its start.
let called (expected: string) (parser: Parser<'T>) : Parser<'T> =
    let named = parser.Named expected

    Parser(fun input ->
        tell input (Sought(expected, input.Position))
        named.Invoke input)

/// Succeeds, or fails as if it had not started: the only backtracking in the grammar.
let attempt (expected: string) (parser: Parser<'T>) : Parser<'T> =
    Parser(fun input ->
        tell input (Sought(expected, input.Position))
        let result = parser.Invoke input
        if result.WasSuccessful then result else Result.Failure(input, "", [ expected ]))

/// Fails without saying what it expected.
let unannounced (parser: Parser<'T>) : Parser<'T> =
    Parser(fun input ->
        let result = parser.Invoke input
        if result.WasSuccessful then result else Result.Failure(input, "", []))

/// Lets a rule refer to one that is defined later.
let deferred (parser: unit -> Parser<'T>) : Parser<'T> =
    Parser(fun input -> parser().Invoke input)

let located (parser: Parser<'T>) : Parser<Located<'T>> =
    Parser(fun input ->
        let result = parser.Invoke input

        if result.WasSuccessful then
            let length =
                input.Source.AsSpan(input.Position, result.Remainder.Position - input.Position).TrimEnd().Length

            let span = { Start = input.Position; End = input.Position + length }
            Result.Success({ Value = result.Value; Span = span }, result.Remainder)
        else
            Result.Failure(result.Remainder, result.Message, result.Expectations))

let private letter (test: char -> bool) = Parse.Char((fun next -> test next), "")

let private run (test: char -> bool) = (letter test).AtLeastOnce().Text()

let private orNothing (parser: Parser<string>) = parser.Or(Parse.Return "")

let private sequence (parts: Parser<string> list) =
    parts
    |> List.reduce (fun first second -> both first second |> map (fun (left, right) -> left + right))

let private literal (text: string) = Parse.String(text).Text()

let private spaces = (letter Char.IsWhiteSpace).Many()

let private token (expected: string) (parser: Parser<'T>) =
    attempt expected (both parser spaces |> map fst)

let isWordLetter (next: char) : bool = Char.IsLetterOrDigit next || next = '_'

let private bareWord =
    (run isWordLetter).Where(fun text -> not (Char.IsDigit text[0]))

let word (expected: string) : Parser<Name> = located (token expected bareWord)

let keyword (text: string) : Parser<string> =
    let spelled =
        token ("'" + text + "'") (bareWord.Where(fun found -> found.Equals(text, StringComparison.OrdinalIgnoreCase)))

    Parser(fun input ->
        let result = spelled.Invoke input

        if result.WasSuccessful then
            tell input (FoundKeyword { Start = input.Position; End = input.Position + text.Length })

        result)
    |> map (fun _ -> text)

let symbol (text: string) : Parser<string> = token ("'" + text + "'") (literal text)

/// A symbol, which may also be spelled as papers print it.
let printed (text: string) (others: string list) : Parser<string> =
    choice ((others |> List.map (symbol >> unannounced)) @ [ symbol text ]) |> map (fun _ -> text)

let minus: Parser<string> = printed "-" [ "−"; "–" ]

/// '<' or '>' with its other spellings, and whether it allows equality.
let inequality (mark: string) (orEqual: string) : Parser<bool> =
    choice [ printed (mark + "=") [ orEqual ] |> map (fun _ -> true); symbol mark |> map (fun _ -> false) ]

/// A symbol that is not the start of a longer one: '=' but not '==', and '.' but not '..'.
let single (mark: char) : Parser<string> =
    token ("'" + string mark + "'") ((run (fun next -> next = mark)).Where(fun found -> found.Length = 1))

/// The count mark of inline data, which may touch its number, as in 31x4.
let times: Parser<char> =
    token "'x'" (letter (fun next -> next = 'x' || next = 'X'))

let private digits = run Char.IsAsciiDigit

let private sign =
    orNothing ((literal "-").Or(literal "+").Or(literal "−" |> map (fun _ -> "-")))

let private unsigned =
    let fraction = sequence [ literal "."; digits ]
    let exponent = sequence [ (literal "e").Or(literal "E"); sign; digits ]
    sequence [ (sequence [ digits; orNothing fraction ]).Or fraction; orNothing exponent ]

let private toNumber (text: string) =
    Double.Parse(text, CultureInfo.InvariantCulture)

/// A number with no sign: in an expression the sign is an operator.
let magnitude: Parser<Number> = token "a number" unsigned |> map toNumber |> located

/// A number's text, for a seed, whose digits a double could not hold.
let numeral: Parser<Located<string>> =
    token "a number" (sequence [ sign; unsigned ]) |> located

let number: Parser<Number> =
    numeral |> map (fun text -> { Value = toNumber text.Value; Span = text.Span })

let decile: Parser<float> =
    let isDecile (text: string) =
        text.Length > 1
        && Char.ToUpperInvariant text[0] = 'P'
        && Seq.forall Char.IsAsciiDigit (text.Substring 1)

    token "a decile (P1 to P9)" (bareWord.Where(fun text -> isDecile text))
    |> map (fun text -> toNumber (text.Substring 1))

let quoted: Parser<Name> =
    let inside =
        (letter (fun next -> next <> '"')).Or(literal "\"\"" |> map (fun _ -> '"'))

    both (after (literal "\"") (inside.Many().Text())) (literal "\"")
    |> map fst
    |> token Expected.Text
    |> located

let commaList (item: Parser<'T>) : Parser<'T list> =
    both item (many (after (symbol ",") item)) |> map (fun (first, rest) -> first :: rest)

/// A list in brackets, which may be empty.
let enclosed (opening: string) (item: Parser<'T>) (closing: string) : Parser<'T list> =
    let close = choice [ symbol ","; symbol closing ]
    after (symbol opening) (choice [ both (commaList item) close |> map fst; symbol closing |> map (fun _ -> []) ])

/// Any of the clauses, in any order, up to the end of the statement.
let clausesOr (others: Parser<Clause> list) (clauses: (string * Parser<Clause>) list) : Parser<Located<Clause> list> =
    let one =
        choice ((clauses |> List.map (fun (name, rest) -> after (keyword name) rest)) @ others)

    let finish = attempt "the end of the statement" (Parse.Return(()).End())
    both (many (located one)) (choice [ map ignore one; finish ]) |> map fst

let clauses (rules: (string * Parser<Clause>) list) : Parser<Located<Clause> list> = clausesOr [] rules
