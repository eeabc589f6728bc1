/// The names of functions, and what is said of one that is unknown. A near spelling is often another function
/// altogether, so none is guessed at.
module internal Ageing.Dsl.Functions

open Ageing.Laws.Formulas
open Ageing.Laws.Properties
open Ageing.Text
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked

let ofTime: (string * FunctionKind) list =
    vocabulary<FunctionKind>() @ [ "pdf", FunctionKind.Density ]

let private mathematical =
    lazy ([ for _, func in vocabulary<MathFunction>() -> MathFunctions.Name func, func ])

let mathematicalNames () : string list =
    List.map fst mathematical.Value @ [ "if" ]

/// Symbols keep their case, since φ and γ are not Φ and Γ.
let tryMathematical (name: string) : MathFunction option =
    match name with
    | "Φ" -> Some MathFunction.Phi
    | "Γ" -> Some MathFunction.Gamma
    | "phi" -> None
    | _ when sameWord name "ln" -> Some MathFunction.Log
    | _ -> tryWord mathematical.Value name

/// What other languages and papers call a function, and how to write it here.
let private translations =
    [ [ "arctan" ], "atan(x)"
      [ "arcsin" ], "asin(x)"
      [ "arccos" ], "acos(x)"
      [ "pow"; "power" ], "a^b"
      [ "log2" ], "log(x) / log(2)"
      [ "lgamma"; "gammaln"; "loggamma" ], "log(gamma(a))"
      [ "lbeta"; "betaln" ], "log(beta(a, b))"
      [ "pnorm"; "normcdf" ], "Phi(x)"
      [ "phi"; "φ"; "dnorm" ], "exp(-x^2 / 2) / sqrt(2 * pi) for the normal density, or Phi(x) for its cdf"
      [ "pgamma"; "gammainc" ], "gamma_p(a, x)"
      [ "gamma_q"; "gammaincc" ], "1 - gamma_p(a, x)"
      [ "pbeta"; "betainc" ], "beta_i(a, b, x)"
      [ "ifelse" ], "if(x < 1, a, b)"
      [ "sf"; "ccdf"; "reliability" ], "survival"
      [ "hrf"; "hf" ], "hazard"
      [ "chf" ], "cumhazard"
      [ "icdf"; "ppf"; "qf" ], "quantile" ]

let private isSlip (typed: string) (known: string) =
    let letters (word: string) =
        word.ToUpperInvariant() |> Seq.sort |> List.ofSeq

    letters typed = letters known

/// A short name, or most of those of mathematical functions, is matched only by the same letters in another order.
let private refuse (kind: string) (known: string list) (isDense: bool) (name: Name) : Checked<'T> =
    let opening = "no " + kind + " is called '" + Wording.Clipped name.Value + "'"

    let plausible =
        known
        |> List.filter (fun word -> isSlip name.Value word || word.Length > 8 || (not isDense && name.Value.Length > 4))

    let translation =
        translations |> List.tryFind (fst >> List.exists (sameWord name.Value))

    match translation, Suggestions.For(name.Value, plausible) with
    | Some(_, form), _ -> fail name.Span (opening + "; write " + form)
    | None, "" when isDense || known.Length <= 16 ->
        fail name.Span (opening + "; use " + Wording.Listed(known, "or", 30))
    | None, suggestion -> fail name.Span (opening + suggestion)

let unknownMathematical (others: string list) (name: Name) : Checked<'T> =
    refuse "mathematical function" (others @ mathematicalNames ()) true name

let unknownReading (kind: string) (others: string list) (name: Name) : Checked<'T> =
    refuse kind (List.map fst (vocabulary<FunctionKind>()) @ others) false name
