/// The grammar of expressions. Formulas, models and function names all parse as these; the checker tells them apart.
module internal Ageing.Dsl.Expressions

open Sprache
open Ageing.Dsl.Syntax
open Ageing.Dsl.Tokens

/// operand (operator operand)*, as a flat list, so that a long chain is a loop and not a recursion.
let private chain plain inverted (build: (bool * Expr) list -> Form) (operand: Parser<Expr>) =
    let operator =
        choice [ plain |> map (fun _ -> false); inverted |> map (fun _ -> true) ]

    both operand (many (both operator operand))
    |> map (fun (first, rest) ->
        match rest with
        | [] -> first
        | _ -> node (build ((false, first) :: rest)) (join first.At (snd (List.last rest)).At))

let private signs = many (located (choice [ minus; symbol "+" ]))

let private signed (marks: Name list) (operand: Expr) =
    (marks, operand)
    ||> List.foldBack (fun mark inner ->
        if mark.Value = "-" then node (Negate inner) (join mark.Span inner.At) else inner)

/// A sign applies to everything after it, and powers group to the right: -a^-b^c is -(a^(-(b^c))).
let private powers (operand: Parser<Expr>) =
    let raise (marks, left: Expr) (exponent: Expr option) =
        match exponent with
        | None -> Some(signed marks left)
        | Some right -> Some(signed marks (node (Power(left, right)) (join left.At right.At)))

    both (both signs operand) (many (after (printed "^" [ "**" ]) (both signs operand)))
    |> map (fun (first, rest) -> List.foldBack raise (first :: rest) None |> Option.get)

let less: Parser<bool> = inequality "<" "≤"

let greater: Parser<bool> = inequality ">" "≥"

/// An argument may be a comparison, which only an if takes.
let private compared (nested: Parser<Expr>) =
    let relation =
        choice
            [ less |> map (fun orEqual left right -> Less(left, orEqual, right))
              greater |> map (fun orEqual left right -> Less(right, orEqual, left)) ]

    both nested (optional (both (unannounced relation) nested))
    |> map (fun (left, rest) ->
        match rest with
        | None -> left
        | Some(build, right) -> node (build left right) (join left.At right.At))

let private inBrackets (others: (string * string) list) (inside: string -> string -> Parser<'T>) =
    let other (opening, closing) =
        after (unannounced (Parse.Preview(symbol opening).Where _.IsDefined)) (inside opening closing)

    choice (inside "(" ")" :: List.map other others)

let private grammar (otherBrackets: (string * string) list) (nested: Parser<Expr>) =
    let label =
        attempt Expected.Name (both (word Expected.Name) (single '=') |> map fst)

    let argument =
        both (optional label) (compared nested) |> map (fun (name, value) -> { Label = name; Expr = value })

    let arguments =
        inBrackets otherBrackets (fun opening closing -> enclosed opening argument closing)

    let nameOrCall =
        located (both (word Expected.Name) (optional arguments))
        |> map (fun found ->
            match found.Value with
            | name, None -> node (Reference name.Value) found.Span
            | name, Some given -> node (Call(name, given)) found.Span)

    let access =
        located (after (single '.') (both (word Expected.Reading) (optional arguments)))

    let memberAccess =
        both nameOrCall (optional access)
        |> map (fun (model, found) ->
            match found with
            | None -> model
            | Some { Value = name, given; Span = span } ->
                node (Member(model, name, defaultArg given [])) (join model.At span))

    let bracketed =
        located (
            inBrackets otherBrackets (fun opening closing -> after (symbol opening) (both nested (symbol closing)))
        )
        |> map (fun found -> { fst found.Value with At = found.Span })

    let literal = magnitude |> map (fun found -> node (Literal found.Value) found.Span)

    let column = quoted |> map (fun found -> node (Column found.Value) found.Span)

    // Few places take a column, so it is not among what an error says was expected.
    choice [ literal; memberAccess; bracketed; unannounced column ]
    |> powers
    |> chain (printed "*" [ "×"; "·"; "⋅"; "∗" ]) (symbol "/") Product
    |> chain (symbol "+") minus Sum

let private recursive (otherBrackets: (string * string) list) =
    let rule = ref (Parse.Return(node (Literal 0.0) { Start = 0; End = 0 }))
    rule.Value <- grammar otherBrackets (deferred (fun () -> rule.Value))
    rule.Value

let expression: Parser<Expr> = recursive []

/// An expression in a define, where square brackets and braces serve as round ones.
let formula () : Parser<Expr> = recursive [ "[", "]"; "{", "}" ]

/// An expression, under the name that it goes by in one place of the grammar.
let expressionAs (expected: string) : Parser<Expr> = called expected expression
