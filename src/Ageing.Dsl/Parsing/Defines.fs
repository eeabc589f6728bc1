/// The grammar of 'define'.
module internal Ageing.Dsl.Defines

open Sprache
open Ageing.Dsl.Syntax
open Ageing.Dsl.Tokens
open Ageing.Dsl.Expressions

/// A name and its range: a > 0, a <= 3, a in 0..1 or 0 < a < 3.
let private bounded (name: Parser<Name>) (middle: Parser<Name>) (value: Parser<'T>) : Parser<Bounded<'T>> =
    let limit (relation: Parser<bool>) =
        both relation value |> map (fun (closed, at) -> Some { End = at; IsClosed = closed })

    let between =
        both value (after (symbol "..") value)
        |> map (fun (low, high) -> Some { End = low; IsClosed = true }, Some { End = high; IsClosed = true })

    let nameFirst =
        choice
            [ limit greater |> map (fun low -> low, None)
              limit less |> map (fun high -> None, high)
              after (keyword "in") between
              Parse.Return((None, None)) ]

    let endFirst =
        both (unannounced (both value (both less middle))) (choice [ limit less; Parse.Return None ])
        |> map (fun ((low, (closed, name)), high) ->
            { Name = name; Low = Some { End = low; IsClosed = closed }; High = high })

    choice [ endFirst; both name nameFirst |> map (fun (name, (low, high)) -> { Name = name; Low = low; High = high }) ]

let defineStatement () : Parser<Statement> =
    let body = formula ()
    let parameter = word "a parameter"

    // In 'for m < x' and 'for x < m' alike a name comes first, so the first form is known by the x in its middle.
    let support =
        bounded (word "x") ((word "x").Where(fun name -> name.Value = "x")) body

    let part =
        both (word "a name for a part") (after (single '=') (called Expected.Formula body))

    let options =
        [ "where", commaList part |> map Where; "for", support |> map Support; "limited", Parse.Return Limited ]

    parse {
        let! name = word "a name for the family"
        let! parameters = enclosed "(" (bounded parameter parameter number) ")"

        let! func = expressionAs Expected.Defining

        let! given = after (single '=') (called Expected.Formula body)
        let! rest = clauses options
        return Define { Name = name; Parameters = parameters; Function = func; Formula = given; Clauses = rest }
    }
