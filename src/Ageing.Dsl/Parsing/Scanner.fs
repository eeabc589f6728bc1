/// Cuts a script into statements before any is parsed, so that one error cannot hide the next. It also bounds the
/// nesting of brackets, which Sprache would otherwise follow until the stack overflowed.
module internal Ageing.Dsl.Scanner

// Recursion into braces is bounded by the limit on nesting; the other recursive calls are tail calls.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open System
open Ageing
open Ageing.Dsl.Syntax

/// What is wrong with a statement's brackets or quotes, and whether more text could put it right.
type Fault = { Error: Diagnostic; IsOpen: bool }

/// One statement's text, and the statements in its braces if it has any.
type Segment = { Head: Span; Whole: Span; Body: Segment list option; Fault: Fault option }

let tooDeep: string =
    "this is nested deeper than the limit of " + string Limits.Nesting

let private isLineEnd (letter: char) = letter = '\n' || letter = '\r'

let private skipWhile (test: char -> bool) (text: string) (from: int) =
    let mutable at = from

    while at < text.Length && test text[at] do
        at <- at + 1

    at

/// The script with each comment replaced by spaces, so that every offset stays the same.
let withoutComments (script: string) : string =
    let letters = script.ToCharArray()
    let mutable quoted = false
    let mutable comment = false

    for at in 0 .. letters.Length - 1 do
        let letter = letters[at]
        comment <- not (isLineEnd letter) && (comment || (letter = '#' && not quoted))
        quoted <- not (isLineEnd letter) && not comment && (quoted <> (letter = '"'))

        if comment || letter = '\uFEFF' then
            letters[at] <- ' '

    String letters

let private fault (at: int) (message: string) =
    Some { Error = { Place = { Start = at; End = at + 1 }; Message = message }; IsOpen = false }

let private neverClosed (text: string) (at: int) =
    fault at ("this '" + string text[at] + "' is never closed")
    |> Option.map (fun found -> { found with IsOpen = true })

let private unfinished (text: string) (start: int) (at: int) =
    let last = start + text.AsSpan(start, at - start).TrimEnd().Length - 1

    fault last "the statement ends here, but something must follow"
    |> Option.map (fun found -> { found with IsOpen = true })

let private startsWithWord (word: string) (text: string) (at: int) =
    let next = at + word.Length

    text.AsSpan(at).StartsWith(word, StringComparison.OrdinalIgnoreCase)
    && not (next < text.Length && (Char.IsLetterOrDigit text[next] || text[next] = '_'))

/// Whether a statement goes on past a line end: after an operator, or around a clause of a define.
let private goesOn (text: string) (start: int) (at: int) (isDefine: bool) =
    let before = text.AsSpan(start, at - start).TrimEnd()
    let next = skipWhile Char.IsWhiteSpace text at

    let endsInWhere = before.EndsWith(" where", StringComparison.OrdinalIgnoreCase)
    let last = if before.IsEmpty then ' ' else before[before.Length - 1]

    "+-*/^−–×·⋅∗".Contains last
    || (isDefine
        && (",=".Contains last
            || endsInWhere
            || [ "where"; "for"; "limited" ] |> List.exists (fun word -> startsWithWord word text next)))

/// Where the statement's head ends, and what is wrong with its brackets or quotes. In a define, braces are brackets.
let private endOfHead (text: string) (start: int) =
    let isDefine = startsWithWord "define" text start

    let recover at problem =
        skipWhile (fun letter -> not (isLineEnd letter || letter = ';' || letter = '}')) text at, problem

    let unclosed at = recover at (neverClosed text at)

    let rec scan at (opened: int list) depth =
        let letter = if at < text.Length then text[at] else ';'

        match letter, opened with
        | ('\n' | '\r'), [] when goesOn text start at isDefine ->
            match skipWhile Char.IsWhiteSpace text at with
            | next when next = text.Length -> at, unfinished text start at
            | next -> scan next opened depth
        | '{', _ when isDefine && depth >= Limits.Nesting -> recover at (fault at tooDeep)
        | '{', _ when isDefine -> scan (at + 1) (at :: opened) (depth + 1)
        | '}', _ :: outer when isDefine -> scan (at + 1) outer (depth - 1)
        | ';', [] when at = text.Length && goesOn text start at isDefine -> at, unfinished text start at
        | (';' | '{' | '}' | '\n' | '\r'), [] -> at, None
        | (';' | '{' | '}'), _ -> unclosed (List.last opened)
        | '"', _ ->
            let close =
                skipWhile (fun next -> next <> '"' && not (isLineEnd next)) text (at + 1)

            if close < text.Length && text[close] = '"' then
                scan (close + 1) opened depth
            elif not opened.IsEmpty && skipWhile (isLineEnd >> not) text (List.last opened) < at then
                unclosed (List.last opened)
            else
                close, fault at "this string has no closing quote"
        | ('(' | '['), _ when depth >= Limits.Nesting -> recover at (fault at tooDeep)
        | ('(' | '['), _ -> scan (at + 1) (at :: opened) (depth + 1)
        | (')' | ']'), _ :: outer -> scan (at + 1) outer (depth - 1)
        | _ -> scan (at + 1) opened depth

    scan start [] 0

let private trimmed (text: string) (start: int) (finish: int) =
    { Start = start; End = start + text.AsSpan(start, finish - start).TrimEnd().Length }

/// The segments from an offset on, and the offset of the brace or the end of text that stopped them.
let rec private segments (text: string) (depth: int) (from: int) (found: Segment list) : Segment list * int =
    let start =
        skipWhile (fun letter -> Char.IsWhiteSpace letter || letter = ';') text from

    let plain finish problem =
        let span = trimmed text start finish
        { Head = span; Whole = span; Body = None; Fault = problem }

    if start = text.Length || (text[start] = '}' && depth > 0) then
        List.rev found, start
    elif text[start] = '}' then
        segments text depth (start + 1) (plain (start + 1) (fault start "this '}' closes nothing") :: found)
    else
        let finish, problem = endOfHead text start
        let brace = skipWhile Char.IsWhiteSpace text finish

        if brace = text.Length || text[brace] <> '{' then
            segments text depth finish (plain finish problem :: found)
        elif depth >= Limits.Nesting then
            List.rev (plain finish (fault brace tooDeep) :: found), text.Length
        else
            let body, close = segments text (depth + 1) (brace + 1) []

            let unclosed = if close = text.Length then neverClosed text brace else None

            let next = min (close + 1) text.Length

            let block =
                { plain finish (Option.orElse unclosed problem) with
                    Whole = trimmed text start next
                    Body = Some body }

            segments text depth next (block :: found)

/// Takes text that has no comments.
let split (text: string) : Segment list = segments text 0 0 [] |> fst

/// Whether a bracket or a brace is still open, or an operand is due, so that a prompt should ask for another line.
let isUnfinished (script: string) : bool =
    split (withoutComments script)
    |> List.exists (fun segment -> segment.Fault |> Option.exists _.IsOpen)
