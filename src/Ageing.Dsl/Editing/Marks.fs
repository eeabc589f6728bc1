/// What each stretch of a script is, for an editor to colour. The script need not be correct.
module internal Ageing.Dsl.Marks

// Recursion into braces is bounded by the limit on nesting.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System.Collections.Generic
open Sprache
open Ageing
open Ageing.Basics
open Ageing.Laws
open Ageing.Dsl.Syntax
open Ageing.Dsl.Tokens

type Token =
    | Opening of string
    | Keyword of string
    | Name of string
    | Text of string
    | Amount
    | Sign

/// The head of every statement, in braces or not, in the order of the text, but for those too deep to parse.
let rec heads (segments: Scanner.Segment list) : Span list =
    segments
    |> List.filter (fun segment -> segment.Fault |> Option.forall (fun fault -> fault.Error.Message <> Scanner.tooDeep))
    |> List.collect (fun segment -> segment.Head :: heads (defaultArg segment.Body []))

let private lexer =
    lazy
        (choice
            [ quoted |> map (fun text -> Text text.Value)
              magnitude |> map (fun _ -> Amount)
              word Expected.Name |> map (fun name -> Name name.Value)
              Parse.AnyChar |> map (fun _ -> Sign) ]
         |> located
         |> many)

/// A statement's tokens. A word is a keyword only where the grammar took it for one.
let tokens (text: string) (head: Span) : Located<Token> list =
    Interruption.ThrowIfRequested()
    let keywords = HashSet<int>()

    let watcher sighting =
        match sighting with
        | FoundKeyword span -> keywords.Add span.Start |> ignore
        | Sought _ -> ()

    Statements.head watcher text head |> ignore

    [ for token in lexer.Value.Invoke(Window(text, head.Start, head.End, ignore)).Value do
          match token.Value with
          | Name word when keywords.Contains token.Span.Start ->
              let kind = if token.Span.Start = head.Start then Opening else Keyword
              { token with Value = kind (word.ToLowerInvariant()) }
          | _ -> token ]

let private kindOf (token: Token) =
    match token with
    | Opening _ -> Some ScriptMarkKind.Statement
    | Keyword _ -> Some ScriptMarkKind.Keyword
    | Name word when not (isNull (Catalogue.Find word)) -> Some ScriptMarkKind.Family
    | Text _ -> Some ScriptMarkKind.Text
    | Amount -> Some ScriptMarkKind.Number
    | Name _
    | Sign -> None

// A comment starts at a '#' that the scanner blanked out, and runs to the end of its line.
let private comments (script: string) (text: string) =
    let next from =
        let mutable start = from

        while start < script.Length && not (script[start] = '#' && text[start] = ' ') do
            start <- start + 1

        let finish =
            match script.IndexOfAny([| '\r'; '\n' |], start) with
            | -1 -> script.Length
            | at -> at

        if start = finish then
            None
        else
            Some(ScriptMark(start, finish - start, ScriptMarkKind.Comment), finish)

    List.unfold next 0

/// The marks in the order of the text. No two overlap.
let all (script: string) : ScriptMark list =
    let text = Scanner.withoutComments script

    [ yield! comments script text
      for token in heads (Scanner.split text) |> List.collect (tokens text) do
          match kindOf token.Value with
          | Some kind -> ScriptMark(token.Span.Start, token.Span.End - token.Span.Start, kind)
          | None -> () ]
    |> List.sortBy _.Start
