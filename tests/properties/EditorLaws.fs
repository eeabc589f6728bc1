/// What an editor is told of a script agrees with the grammar.
module Ageing.Properties.EditorLaws

open System
open System.Collections.Generic
open System.Text.Json.Nodes
open System.Text.RegularExpressions
open FsCheck.FSharp
open Xunit
open Ageing
open Ageing.Dsl

let private example (expected: string) =
    match expected with
    | "a number" -> "1"
    | "a decile (P1 to P9)" -> "P1"
    | Expected.Text -> "\"a\""
    | _ when expected.StartsWith '\'' -> expected.Trim '\''
    | _ -> "a"

/// A walk over the parser: each start of a statement that leads somewhere new, with what is sought after it.
let private starts =
    lazy
        (let seen = HashSet<string>()
         let due = Queue Statements.names

         [ while due.Count > 0 do
               let start = due.Dequeue()

               let sought =
                   Completion.soughtAfter (start + " ") { Start = 0; End = start.Length + 1 }

               let words = start.Split ' '

               if seen.Add(String.Join('|', words[0] :: Array.last words :: sought)) then
                   yield start, sought

                   for expected in sought do
                       due.Enqueue(start + " " + example expected) ])

let private keywords () =
    set
        [ for _, sought in starts.Value do
              for expected in sought do
                  if Regex.IsMatch(expected, "^'[a-z]{2,}'$") then
                      expected.Trim '\'' ]

/// The words that the TextMate grammar lists in the pattern of this scope.
let private listed (scope: string) =
    use file =
        Reflection.Assembly.GetExecutingAssembly().GetManifestResourceStream "textmate"

    let pattern =
        (nonNull (nonNull (JsonNode.Parse(nonNull file))).["patterns"]).AsArray()
        |> Seq.map nonNull
        |> Seq.find _.ToJsonString().Contains(scope)

    Regex.Match(string pattern["match"], @"[a-z]+(\|[a-z]+)+").Value.Split '|' |> set

[<Fact>]
let ``The TextMate grammar knows every statement and keyword, and no others`` () =
    Assert.Equal<string>(set Statements.names, listed "keyword.control")
    Assert.Equal<string>(keywords (), listed "keyword.other")

[<Fact>]
let ``Every place that takes one of a set of words has some to offer`` () =
    let ownNames =
        set [ "a name"; "a name for the family"; "a name for a part"; "a parameter"; "a variable"; "x" ]

    let literals =
        set [ "a number"; "a decile (P1 to P9)"; Expected.Text; "the end of the statement" ]

    for start, sought in starts.Value do
        if sought |> List.exists (fun name -> name[0] <> '\'' && not ((ownNames + literals).Contains name)) then
            let struct (_, words) = ScriptDraft(start + " ").Complete(start.Length + 1)
            Assert.True((set words - keywords ()).Count > 0, start)

let private scraps =
    [ "fit "
      "Weibull"
      "data "
      "\""
      "#"
      "\n"
      "\r"
      ";"
      "{"
      "}"
      "("
      ")"
      "["
      " by "
      "1.5"
      ".."
      " "
      "😀" ]
    @ [ "define "; "simulate 9 samples of 9 "; "="; "*"; "\uFEFF"; "x"; ","; " on " ]

[<Law(MaxTest = 1000)>]
let ``Any text has marks in order, errors inside it, and completions that continue it`` () =
    Gen.elements scraps
    |> Gen.listOf
    |> Gen.map (List.truncate 25 >> String.concat "")
    |> Arb.fromGen
    |> Prop.forAll
    <| fun text ->
        let draft = ScriptDraft text

        let ends =
            [ for mark in draft.Marks() do
                  yield! [ mark.Start; mark.Start + mark.Length ] ]

        let continues caret =
            let struct (start, words) = draft.Complete caret
            words |> Seq.forall _.StartsWith(text[start .. caret - 1], StringComparison.OrdinalIgnoreCase)

        ends @ [ text.Length ] = List.sort (ends @ [ text.Length ])
        && draft.Errors() |> Seq.forall (fun error -> error.Start + error.Length <= text.Length)
        && List.forall continues [ 0 .. text.Length ]
