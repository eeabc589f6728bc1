namespace Ageing.Dsl

open System
open Ageing
open Ageing.Laws
open Ageing.Laws.Combinators
open Ageing.Plans
open Ageing.Text
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

/// Text to plan: scan, parse, check. It remembers names from one text to the next, as a prompt needs.
type internal Compiler private (scope: Scope) =
    /// Past so many, further errors tell a reader nothing.
    static let mostErrors = 100

    static let steps (script: string) (text: string) (statements: (Span * Plans.Statement) list) =
        let step (line, from) (span: Span, statement) =
            let before = script.AsSpan(from, span.Start - from)

            let here =
                line + before.Count '\n' + before.Count '\r' - before.Count("\r\n".AsSpan())

            let lines =
                text
                    .Substring(span.Start, span.End - span.Start)
                    .Split([| '\r'; '\n' |], StringSplitOptions.TrimEntries ||| StringSplitOptions.RemoveEmptyEntries)

            Step(span.Start, span.End, here, String.Join('\n', lines), statement), (here, span.Start)

        statements |> List.mapFold step (1, 0) |> fst

    new(limits: Limits, hostSamples: string seq) = Compiler(initial limits hostSamples)

    /// Whether a bracket or a brace is still open at the end of the text.
    static member IsUnfinished(script: string) : bool = Scanner.isUnfinished script

    member _.WithModel(name: string, model: LifetimeModel) : Compiler =
        Compiler(bind name (NamedModel model) scope)

    member _.WithSample() : Compiler =
        Compiler { scope with HasSample = true }

    /// A compiler whose plans print as scripts that mean the same, whatever names their families were given.
    member _.ForPrinting() : Compiler =
        let reserved =
            [ "all"
              for family in Catalogue.All do
                  family.Name
              yield! vocabulary<Combinator>() |> List.map fst ]

        Compiler { scope with Printed = Some(Set.ofList reserved) }

    /// The plan and the compiler for the text that follows it, or else every error, in the order of the text.
    member _.Compile(script: string) : Result<Plan * Compiler, Diagnostic list> =
        if script.Length > scope.Limits.ScriptLength then
            let limit =
                if scope.Limits.ScriptLength = (1 <<< 20) then
                    "1 MB"
                else
                    Wording.Counted(float scope.Limits.ScriptLength, "character")

            fail { Start = 0; End = 0 } ("the script is longer than the limit of " + limit)
        else
            let text = Scanner.withoutComments script
            let parsed = Statements.parseScript text
            let results, final = parsed |> List.mapFold Checker.statement scope

            match all results with
            | Ok statements ->
                Ok(Plan(listOf (steps script text (List.zip (parsed |> List.map _.Span) statements))), Compiler final)
            | Error found -> Error(found |> List.distinct |> List.sortBy _.Place.Start |> List.truncate mostErrors)
