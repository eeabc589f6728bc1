/// Gives an expression its meaning: a number, a model, a function of time or a scalar.
module internal Ageing.Dsl.Terms

// Recursion is bounded by the limit on nesting, and a lambda around a constructor is what upcasts its result.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
// fsharplint:disable ReimplementsFunction

open System
open Ageing
open Ageing.Laws
open Ageing.Laws.Combinators
open Ageing.Laws.Formulas
open Ageing.Laws.Properties
open Ageing.Studies
open Ageing.Text
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let private functionWords = Functions.ofTime
let private scalarWords = lazy (vocabulary<ScalarKind>())
let private combinatorWords = lazy (vocabulary<Combinator>())

/// A name, with or without arguments.
let (|Applied|_|) (expr: Expr) : (Name * Argument list) option =
    match expr.Form with
    | Reference name -> Some({ Value = name; Span = expr.At }, [])
    | Call(name, arguments) -> Some(name, arguments)
    | _ -> None

/// The expression and everything in it. Its depth must already be known to be within the limit.
let rec descendants (expr: Expr) : Expr list =
    expr :: List.collect descendants (children expr.Form)

let tooLong: string =
    "this has more than the limit of " + Wording.Grouped(float Limits.Terms) + " terms"

let withinLimits (expr: Expr) : Checked<unit> =
    if expr.Depth > Limits.Nesting then
        fail expr.At Scanner.tooDeep
    else
        let terms =
            descendants expr |> List.filter (fun part -> (children part.Form).IsEmpty) |> List.length

        require (terms <= Limits.Terms) expr.At tooLong

let private positional (arguments: Argument list) =
    arguments
    |> each (fun argument ->
        match argument.Label with
        | Some label -> fail label.Span "only a family's parameters can be given by name"
        | None -> Ok argument.Expr)

let isX (scope: Scope) (name: string) : bool =
    scope.Argument
    |> Option.exists (fun own ->
        name = own
        || (sameWord name own && not (List.contains name scope.Variables || scope.Names.ContainsKey name)))

let private isConstant (scope: Scope) (expr: Expr) =
    descendants expr
    |> List.forall (fun part ->
        match part.Form with
        | Reference name -> not (List.contains name scope.Variables || isX scope name)
        | Member _
        | Column _ -> false
        | _ -> true)

/// The value of a constant. With no variable in it, and no model read, it has no leaves to ask about.
let private plainValue (expression: Expression) : float =
    Arithmetic.Value(expression, (fun _ -> nan))

/// The family of this name: the user's own first, and then a built-in one in any case.
let tryFamily (scope: Scope) (name: string) : Checked<Family> option =
    match scope.Names.TryFind name with
    | Some(NamedFamily family) -> Some(Ok family)
    | Some Broken -> Some(Error [])
    | _ -> Catalogue.Find name |> Option.ofObj |> Option.map Ok

let familyNames (scope: Scope) : string list =
    [ yield! scope.Names.Keys
      for family in Catalogue.All do
          yield family.Name
          yield! Option.toList (Option.ofObj family.Alias) ]

/// Puts each argument, given by position or by name, beside the index of its parameter.
let assign (family: Family) (arguments: Argument list) : Checked<(int * Expr) list> =
    let names =
        family.ParameterNames |> Seq.mapi (fun index name -> name, index) |> List.ofSeq

    let place (position: int) (argument: Argument) =
        match argument.Label with
        | Some label when (family :? DefinedFamily) ->
            match names |> List.tryFind (fun (name, _) -> name = label.Value) with
            | Some(_, index) -> Ok index
            | None -> unknown ("parameter of " + family.Name) family.ParameterNames label
        | Some label -> lookUp ("parameter of " + family.Name) names label
        | None when position < names.Length -> Ok position
        | None ->
            fail argument.Expr.At (family.Signature + " has only " + Wording.Counted(float names.Length, "parameter"))
        |> Result.map (fun index -> index, argument.Expr)

    check {
        let! placed = arguments |> List.truncate (names.Length + 1) |> List.mapi place |> all
        do! placed |> noRepeats (fun (index, expr) -> { Value = family.ParameterNames[index]; Span = expr.At })
        return placed
    }

let private variable (scope: Scope) (name: Name) : Checked<Expression> =
    match List.tryFindIndex ((=) name.Value) scope.Variables, scope.Names.TryFind name.Value with
    | Some index, _ -> Ok(VariableExpression(name.Value, index))
    | None, _ when isX scope name.Value -> Ok(VariableExpression(scope.Argument.Value, scope.Variables.Length))
    | None, Some Broken -> Error []
    | None, _ when name.Value = "e" -> Ok(NumberExpression Math.E)
    | None, Some _ -> fail name.Span ("'" + name.Value + "' is a model or a family, and a number is needed here")
    | None, None when sameWord name.Value "pi" || name.Value = "π" -> Ok(NumberExpression Math.PI)
    | None, None when scope.Argument.IsSome ->
        let known = scope.Variables @ [ scope.Argument.Value ]

        match List.allPairs known known |> List.tryFind (fun (left, right) -> left + right = name.Value) with
        | Some(left, right) ->
            fail name.Span ("no variable is called '" + name.Value + "'; to multiply, write " + left + " * " + right)
        | None -> unknown "variable" (known @ [ "pi" ]) name
    | None, None when scope.ReadsColumns ->
        fail name.Span ("write a column's name in quotes, as in " + Wording.Quoted(Wording.Clipped name.Value))
    | None, None -> fail name.Span ("a number is needed here, not '" + Wording.Clipped name.Value + "'")

let private mathematical (scope: Scope) (name: Name) : Checked<MathFunction> =
    match Functions.tryMathematical name.Value with
    | Some func -> Ok func
    | None when List.contains name.Value scope.Variables || isX scope name.Value ->
        fail name.Span ("'" + name.Value + "' is a number; to multiply, write " + name.Value + " * (…)")
    | None when scope.ReadsModels && (tryFamily scope name.Value).IsSome ->
        fail name.Span ("this is a model; read a number off it, as in " + name.Value + "(…).cdf(x)")
    | None -> Functions.unknownMathematical (if scope.ReadsColumns then [ "arrhenius"; "factor" ] else []) name

let rec number (scope: Scope) (expr: Expr) : Checked<Expression> =
    let operands parts =
        parts
        |> each (fun (inverted, part) -> number scope part |> Result.map (fun value -> Operand(inverted, value)))
        |> Result.map listOf

    match expr.Form with
    | Literal value -> finite { Value = value; Span = expr.At } |> Result.map (fun known -> NumberExpression known)
    | Reference name -> variable scope { Value = name; Span = expr.At }
    | Column name when scope.ReadsColumns -> Ok(ColumnExpression name)
    | Column _ -> fail expr.At "a number is needed here; a name in quotes is a column, which can stand only after 'on'"
    | Call(name, [ { Label = None; Expr = celsius } ]) when scope.ReadsColumns && sameWord name.Value "arrhenius" ->
        number scope celsius |> Result.map (fun value -> ArrheniusExpression value)
    | Call(name, arguments) when scope.ReadsColumns && sameWord name.Value "factor" ->
        match arguments with
        | [ { Label = None; Expr = { Form = Column column } } ] -> Ok(FactorExpression column)
        | _ -> fail expr.At "factor takes one column, as in factor(\"Grade\")"
    | Call(name, _) when scope.ReadsColumns && sameWord name.Value "arrhenius" ->
        fail expr.At "arrhenius takes one argument, the temperature in °C"
    | Negate operand -> number scope operand |> Result.map (fun value -> NegationExpression value)
    | Sum terms -> operands terms |> Result.map (fun values -> SumExpression values)
    | Product factors -> operands factors |> Result.map (fun values -> ProductExpression values)
    | Power({ Form = Reference "e" }, exponent) when not (List.contains "e" scope.Variables) ->
        number scope exponent
        |> Result.map (fun value -> CallExpression(MathFunction.Exp, listOf [ value ]))
    | Less _ -> fail expr.At "a comparison can stand only first in an if, as in if(x < 10, a, b)"
    | Call(name, arguments) when sameWord name.Value "if" -> positional arguments |> Result.bind (pieces scope expr.At)
    | Power(left, right) ->
        each (number scope) [ left; right ]
        |> Result.map (fun values -> PowerExpression(values[0], values[1]))
    | Call(name, arguments) ->
        check {
            let! func = mathematical scope name
            and! values = positional arguments |> Result.bind (each (number scope))
            let wanted = MathFunctions.ArgumentNames func

            let usage =
                if wanted.Length = 1 then
                    "one argument"
                else
                    string wanted.Length + " arguments, as in " + name.Value + "(" + String.Join(", ", wanted) + ")"

            do! require (values.Length = wanted.Length) expr.At (MathFunctions.Name func + " takes " + usage)
            return CallExpression(func, listOf values)
        }
    | Member(target, name, arguments) when scope.ReadsModels ->
        check {
            let! owner = modelTerm scope target

            and! kind, values, reference =
                positional arguments |> Result.bind (reading scope name)

            return MemberExpression(owner, kind, listOf values, Option.toObj reference)
        }
    | Member _ -> fail expr.At "a number can be read off a model only in a check or a define"

and private pieces (scope: Scope) (span: Span) (arguments: Expr list) : Checked<Expression> =
    match arguments with
    | [ { Form = Less(left, orEqual, right) }; first; second ] ->
        each (number scope) [ left; right; first; second ]
        |> Result.map (fun values -> IfExpression(values[0], orEqual, values[1], values[2], values[3]))
    | _ -> fail span "if takes a comparison and two values, as in if(x < 10, a, b)"

/// What follows the dot in M.ai(x, a) or M.mean.
and private reading
    (scope: Scope)
    (name: Name)
    (arguments: Expr list)
    : Checked<Enum * Expression list * ModelTerm option> =
    let plain (kind: Enum) =
        each (number scope) arguments |> Result.map (fun values -> kind, values, None)

    match tryWord functionWords name.Value, tryWord scalarWords.Value name.Value, arguments with
    | Some kind, _, [ _ ] -> plain kind
    | Some kind, _, [ time; second ] when TimeFunction(kind).CanBeGeneralized && looksLikeModel scope second ->
        check {
            let! at = number scope time
            and! reference = modelTerm scope second
            return (kind :> Enum), [ at ], Some reference
        }
    | Some kind, _, [ _; _ ] when TimeFunction(kind).CanBeGeneralized -> plain kind
    | Some kind, _, _ ->
        let more =
            if TimeFunction(kind).CanBeGeneralized then ", and then perhaps α or a model" else ""

        fail name.Span (name.Value + " takes a time, as in M." + name.Value + "(x)" + more)
    | _, Some kind, _ when Scalar.ArgumentNames(kind).Length = arguments.Length -> plain kind
    | _, Some kind, _ ->
        fail name.Span (name.Value + " takes " + Wording.Counted(float (Scalar.ArgumentNames kind).Length, "argument"))
    | None, None, _ -> Functions.unknownReading "function or scalar" (List.map fst scalarWords.Value) name

/// Where either α or a model may stand. gamma(2) is a number, and Gamma(2, 1) a model.
and private looksLikeModel (scope: Scope) (expr: Expr) : bool =
    match expr.Form with
    | Reference name -> scope.Names.ContainsKey name && not (List.contains name scope.Variables)
    | Call(name, arguments) ->
        let isNumber =
            sameWord name.Value "if"
            || Functions.tryMathematical name.Value
               |> Option.exists (fun func -> MathFunctions.ArgumentNames(func).Length = arguments.Length)

        scope.Names.ContainsKey name.Value || not isNumber
    | _ -> false

and modelTerm (scope: Scope) (expr: Expr) : Checked<ModelTerm> =
    match expr with
    | Applied(name, arguments) ->
        match scope.Names.TryFind name.Value, tryFamily scope name.Value with
        | Some(NamedModel model), _ when arguments.IsEmpty -> Ok(FixedModel model :> ModelTerm)
        | _, Some family -> family |> Result.bind (fun found -> familyTerm scope found expr.At arguments)
        | Some(NamedModel _), None -> fail expr.At ("'" + name.Value + "' is a model, and takes no parameters")
        | _, None ->
            match tryWord combinatorWords.Value name.Value with
            | Some combinator -> positional arguments |> Result.bind (combinedTerm scope combinator expr.At)
            | None ->
                let kind = if arguments.IsEmpty then "model" else "family"
                unknown kind (familyNames scope @ List.map fst combinatorWords.Value) name
    | _ -> fail expr.At "a model is needed here, such as Weibull(2, 3)"
    |> Result.bind (fun term ->
        if isConstant scope expr then
            construct expr.At (fun () -> FixedModel(term.Build plainValue))
        else
            Ok term)

and private familyTerm (scope: Scope) (family: Family) (span: Span) (arguments: Argument list) : Checked<ModelTerm> =
    let parameter (index: int, expr: Expr) =
        check {
            let! value = number scope expr

            let! known =
                construct expr.At (fun () -> if isConstant scope expr then Some(plainValue value) else None)

            let! _ =
                known |> ifGiven (fun given -> unless expr.At (family.Objection(index, given)))

            return value
        }

    check {
        let! placed = assign family arguments

        let missing =
            family.ParameterNames
            |> Seq.indexed
            |> Seq.filter (fun (index, _) -> placed |> List.forall (fun (at, _) -> at <> index))

        let! values = placed |> List.sortBy fst |> each parameter

        and! () =
            require
                (Seq.isEmpty missing)
                span
                (family.Signature + " needs a value for " + Wording.Listed(Seq.map snd missing))

        return FamilyTerm(family, listOf values)
    }

and private combinedTerm
    (scope: Scope)
    (combinator: Combinator)
    (span: Span)
    (arguments: Expr list)
    : Checked<ModelTerm> =
    match Combination.Layout(combinator, arguments.Length) with
    | null -> fail span ("write this as " + Combination.Usage combinator)
    | layout ->
        let models, numbers = List.zip (List.ofArray layout) arguments |> List.partition fst

        check {
            let! parts = models |> each (snd >> modelTerm scope)
            and! values = numbers |> each (snd >> number scope)
            return CombinedTerm(combinator, listOf parts, listOf values)
        }

let constant (scope: Scope) (expr: Expr) : Checked<float> =
    withinLimits expr |> Result.bind (fun () -> number scope expr) |> Result.map plainValue

let model (scope: Scope) (expr: Expr) : Checked<LifetimeModel> =
    withinLimits expr
    |> Result.bind (fun () -> modelTerm scope expr)
    |> Result.map (fun term -> term.Build plainValue)

let private generalized (scope: Scope) (kind: FunctionKind) (span: Span) (arguments: Expr list) =
    let plain = TimeFunction kind

    match arguments with
    | [] -> Ok plain
    | [ _ ] when not plain.CanBeGeneralized ->
        fail span (Spelling.Of kind + " takes no argument; give times after 'at'")
    | [ only ] when looksLikeModel scope only ->
        model scope only |> Result.map (fun reference -> plain.Generalized reference)
    | [ only ] -> constant scope only |> Result.bind (fun alpha -> construct span (fun () -> plain.Generalized alpha))
    | _ -> fail span (Spelling.Of kind + " takes at most one argument, α or a model; give times after 'at'")

/// A function of time. The other words are suggested for a misspelling.
let timeFunction (scope: Scope) (otherWords: string list) (expr: Expr) : Checked<TimeFunction> =
    match expr with
    | Applied(name, arguments) ->
        match tryWord functionWords name.Value with
        | Some kind -> positional arguments |> Result.bind (generalized scope kind expr.At)
        | None -> Functions.unknownReading "function of time" otherWords name
    | _ -> fail expr.At "a function of time is needed here, such as hazard or rai(-1)"

let quantity (scope: Scope) (expr: Expr) : Checked<Quantity> =
    match expr with
    | Applied(name, arguments) when (tryWord functionWords name.Value).IsNone ->
        match tryWord scalarWords.Value name.Value with
        | None -> Functions.unknownReading "function or scalar" (List.map fst scalarWords.Value) name
        | Some kind ->
            positional arguments
            |> Result.bind (each (constant scope))
            |> Result.bind (fun values ->
                construct expr.At (fun () -> Quantity(null, Scalar(kind, Array.ofList values))))
    | _ -> timeFunction scope [] expr |> Result.map (fun func -> Quantity(func, null))
