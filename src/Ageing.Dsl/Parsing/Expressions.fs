/// The grammar of expressions. Formulas, models and function names all parse as these; the checker tells them apart.
module internal Ageing.Dsl.Expressions

open Sprache
open Ageing.Dsl.Syntax
open Ageing.Dsl.Tokens

/// operand (operator operand)*, as a flat list, so that a long chain is a loop and not a recursion.
let private chain (plain: string) (inverted: string) (build: (bool * Expr) list -> Form) (operand: Parser<Expr>) =
    let operator =
        choice [ symbol plain; symbol inverted ] |> map (fun found -> found = inverted)

    both operand (many (both operator operand))
    |> map (fun (first, rest) ->
        match rest with
        | [] -> first
        | _ -> node (build ((false, first) :: rest)) (join first.At (snd (List.last rest)).At))

let private signs = many (located (choice [ symbol "-"; symbol "+" ]))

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

    both (both signs operand) (many (after (symbol "^") (both signs operand)))
    |> map (fun (first, rest) -> List.foldBack raise (first :: rest) None |> Option.get)

let private grammar (nested: Parser<Expr>) =
    let label = attempt "a name" (both (word "a name") (single '=') |> map fst)

    let argument =
        both (optional label) nested |> map (fun (name, value) -> { Label = name; Expr = value })

    let arguments = enclosed "(" argument ")"

    let nameOrCall =
        located (both (word "a name") (optional arguments))
        |> map (fun found ->
            match found.Value with
            | name, None -> node (Reference name.Value) found.Span
            | name, Some given -> node (Call(name, given)) found.Span)

    let access =
        located (after (single '.') (both (word "a function or a scalar") (optional arguments)))

    let memberAccess =
        both nameOrCall (optional access)
        |> map (fun (model, found) ->
            match found with
            | None -> model
            | Some { Value = name, given; Span = span } ->
                node (Member(model, name, defaultArg given [])) (join model.At span))

    let bracketed =
        located (after (symbol "(") (both nested (symbol ")")))
        |> map (fun found -> { fst found.Value with At = found.Span })

    let literal = magnitude |> map (fun found -> node (Literal found.Value) found.Span)

    let column = quoted |> map (fun found -> node (Column found.Value) found.Span)

    // Few places take a column, so it is not among what an error says was expected.
    choice [ literal; memberAccess; bracketed; unannounced column ]
    |> powers
    |> chain "*" "/" Product
    |> chain "+" "-" Sum

let expression: Parser<Expr> =
    let rule = ref (Parse.Return(node (Literal 0.0) { Start = 0; End = 0 }))
    rule.Value <- grammar (deferred (fun () -> rule.Value))
    rule.Value

/// An expression, under the name that it goes by in one place of the grammar.
let expressionAs (expected: string) : Parser<Expr> = expression.Named expected
