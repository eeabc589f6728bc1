/// Checks what a fit names: families with some values held, and families made of others.
module internal Ageing.Dsl.Candidates

// A family may be made of others only two deep, and the nesting of brackets is limited.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open Ageing
open Ageing.Laws
open Ageing.Laws.Combinators
open Ageing.Laws.Parameters
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked
open Ageing.Dsl.Scope

let combinators: string list = [ "limited"; "mixture"; "series" ]

/// The candidate with these arguments, by position or by name, held too.
let private holding (scope: Scope) (span: Span) (arguments: Argument list) (candidate: Candidate) =
    let hold (index: int, given: Expr) =
        check {
            let! value = Terms.constant scope given
            do! unless given.At (candidate.Family.Objection(index, value))

            do!
                require
                    (value > 0.0 || index > 0 || not (candidate.Family :? LimitedFamily))
                    given.At
                    "the share must be above 0"

            return index, value
        }

    check {
        let! held = Terms.assign candidate.Family arguments |> Result.bind (each hold)

        let result =
            held |> List.fold (fun (some: Candidate) pair -> some.Holding pair) candidate

        do! unless span result.Objection
        return result
    }

/// Its own parameters come first and are free; the parts keep what they hold.
let private madeOf (parts: Candidate list) (family: Family) =
    let held = parts |> List.collect (_.Held >> List.ofSeq)
    Candidate(family, listOf (List.replicate (family.Parameters.Length - held.Length) nan @ held))

let rec candidate (scope: Scope) (expr: Expr) : Checked<Candidate> =
    match expr with
    | Terms.Applied(name, arguments) ->
        match Terms.tryFamily scope name.Value, name.Value.ToLowerInvariant(), arguments with
        | Some found, _, _ -> found |> Result.bind (fun family -> holding scope expr.At arguments (Candidate family))
        | None, _, _ when scope.Names.ContainsKey name.Value ->
            fail name.Span ("'" + name.Value + "' is a model; fit takes a family, such as Weibull")
        | None, "limited", ([ _ ] | [ _; _ ]) ->
            check {
                let! part = candidate scope (List.last arguments).Expr
                let! family = construct expr.At (fun () -> LimitedFamily part.Family)
                return! madeOf [ part ] family |> holding scope expr.At (List.take (arguments.Length - 1) arguments)
            }
        | None, "limited", _ ->
            fail expr.At "write this as limited(Weibull), or limited(0.1, Weibull) to hold the share"
        | None, ("mixture" | "series" as kind), _ ->
            let named, unnamed = arguments |> List.partition _.Label.IsSome
            let combinator = if kind = "series" then Combinator.Series else Combinator.Mixture

            check {
                let! parts = unnamed |> each (_.Expr >> candidate scope)
                let families = parts |> List.map _.Family |> Array.ofList

                let! family =
                    construct expr.At (fun () -> CombinedFamily.ToFit(combinator, families))

                return! madeOf parts family |> holding scope expr.At named
            }
        | None, _, _ -> unknown "family" ("all" :: combinators @ Terms.familyNames scope) name
    | _ -> fail expr.At "a family is needed here, such as Weibull or Weibull(shape=2)"

let named (scope: Scope) (expr: Expr) : Checked<Candidate list> =
    match expr with
    | Terms.Applied(name, []) when sameWord name.Value "all" && (Terms.tryFamily scope name.Value).IsNone ->
        Ok [ for family in Catalogue.All -> Candidate family ]
    | _ -> candidate scope expr |> Result.map List.singleton
