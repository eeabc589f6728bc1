module Ageing.Properties.LanguageLaws

// The generators recurse to a depth that they are given.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

open FsCheck.FSharp
open Ageing
open Ageing.Scripts

let private number = Gen.elements [ "1"; "0.5"; "2.25"; "3e-2"; "7"; "1.1e3" ]

let rec private formula (depth: int) =
    let leaf = Gen.oneof [ number; Gen.elements [ "x"; "a"; "pi" ] ]

    if depth = 0 then
        leaf
    else
        let inner = formula (depth - 1)

        Gen.oneof
            [ leaf
              Gen.map3 (sprintf "%s %s %s") inner (Gen.elements [ "+"; "-"; "*"; "/"; "^" ]) inner
              Gen.map2 (sprintf "%s(%s)") (Gen.elements [ ""; "-"; "exp"; "LOG"; "gamma" ]) inner ]

let rec private model (depth: int) =
    let family =
        Gen.map3 (sprintf "%s(%s, %s)") (Gen.elements [ "weibull"; "Frechet"; "Gamma" ]) number number

    if depth = 0 then
        Gen.oneof [ family; Gen.constant "A" ]
    else
        let inner = model (depth - 1)

        Gen.oneof
            [ family
              Gen.map (sprintf "inverse(%s)") inner
              Gen.map (sprintf "order(2, 3, %s)") inner
              Gen.map (sprintf "proportional_odds(%s, 2)") inner
              Gen.map2 (sprintf "mixture(1 / 3, %s, 2 / 3, %s)") inner inner ]

let private points =
    Gen.elements [ ""; "at 1, 2.5"; "at P2..P8"; "at 5%..95% by 7.5%"; "at 0.1..2 by 0.1, P5"; "at 1..5" ]

let private statement =
    Gen.oneof
        [ Gen.map (sprintf "model %s") (model 2)
          Gen.map (sprintf "define F(a in 0..2, b) hazard = %s") (formula 4)
          Gen.map2
              (sprintf "define F(0 <= a < 2, b <= 3) pdf = if(x >= G, %s, min[G, e^x]) where G = %s for x in a..2 * b")
              (formula 2)
              (formula 2)
          Gen.map (sprintf "define F(a >= 0, b < 1) cdf = Phi{Gamma(a, 2).ai(%s, b) · A.mean} limited") (formula 2)
          Gen.map2 (sprintf "evaluate mit, pwm(1, 2) for %s, A; plot density for %s") (model 1) (model 1)
          Gen.map2 (sprintf "check A.ai(x, a) <= %s for a in -1..2 %s") (formula 3) points
          Gen.map2 (sprintf "evaluate rai(%s), quantile(0.1), ai(-1) %s") (model 1) points
          Gen.map (sprintf "evaluate mean %s") points
          Gen.map2
              (sprintf "estimate %s %s level 57%%")
              (Gen.elements [ "ai"; "ai classical bins each"; "mrl v2 uniform"; "cdf kernel bandwidth 2" ])
              points
          Gen.map2 (sprintf "compare %s, %s by st, rai(2)") (model 1) (model 1)
          Gen.map (sprintf "simulate 9 samples of 5, 6 from %s censor 7%% { estimate ai }") (model 1)
          Gen.constant "simulate 9 samples of 5 { fit Weibull(shape=2) by mps; evaluate mean; estimate ai }"
          Gen.elements
              [ "seed -12"
                "sample 9 censor at 2"
                "sample 9 censor after 4; estimate median, quantile(0.1) level 90%"
                "sample 9 censor progressive [0 x 3, 5]; estimate survival after 0.5 at 2"
                "sample 9 inspect at 1, 2.5; fit Weibull interval calibrated"
                "data [1, 2+, 3-, 4..5 x 6]"
                ("data \"a \"\"b\"\"; #.csv\" where \"s\" = 1 failed "
                 + "\"F\", \"G\" from \"a\" to \"b\" asof \"2020-02-29\"")
                "data \"a.csv\" found \"f\" of 12; data \"a.csv\" found \"f\" of \"n\"; data \"a.csv\" shipped \"s\""
                "data \"a.csv\" time \"f\" suspensions \"s\"; data \"a.csv\" left \"L\", 2 mode \"m\""
                "fit all interval bootstrap 10"
                "fit limited(0.1, Weibull(shape=2)), mixture(Gamma(2), Lomax, share1=0.5)"
                "fit series(limited(Gamma), Gamma)"
                "fit Weibull per mode; evaluate mean without \"a\", 2; estimate incidence, ai at 5; estimate incidence"
                "data \"a.csv\" until \"u\"; data \"a.csv\" repairs \"m\"; test trend; model limited(0.5, A)"
                "simulate 9 samples of 5 { fit Weibull per mode; evaluate mean without 1 }"
                "fit Weibull on log(\"a\")^2, factor(\"b\") * arrhenius(\"c\" - 1) proportional odds"
                "fit Weibull vary shape on \"a\""
                "fit Gamma per \"a\", \"b\"; test logrank, ks per \"a\"; estimate ai per \"a\""
                "evaluate mean per \"a\" given \"b\" = -1e3, \"c\" = \"N\"; describe given \"b\" = 1"
                "plot ai per \"a\" against percentile"
                "plot life against \"a\" given \"b\" = 2; sample 5 given \"b\" = 2"
                "require quantile(0.1) >= 8e3 level 90%; require cdf at 5, 6 <= 0.01 given \"b\" = 1"
                "forecast at 300, 1000 level 80% per mode; replace planned 1 unplanned 10 per \"a\""
                "burnin 99.9% over 1000"
                "test ks, chisq bins 9 bootstrap 5"
                "test lr Weibull(shape=1) within Weibull, w_star, vuong Gamma against limited(Lomax) bootstrap 5"
                "define Q(s > 0) quantile = s * u**2; describe sample; plot ttt; plot profile"
                "identify rai linear plugin mad trim 1"
                "identify; describe; show sample"
                "reliability strength A stress A"
                "plot ai, hazard to \"f.svg\"" ] ]

let private script =
    Gen.listOfLength 5 statement
    |> Gen.map (fun lines -> String.concat "\n" ("model A = Lomax(2, 3); data aircon" :: lines))

let private statements (text: string) =
    [ for step in Interpreter(ScriptOptions()).Compile(text).Steps -> step.Statement ]

let private mangled =
    let mangle (text: string) =
        gen {
            let! at = Gen.choose (0, text.Length)
            let! cut = Gen.choose (0, min 6 (text.Length - at))

            let! noise =
                Gen.elements
                    [ ""
                      "("
                      ")"
                      "["
                      "{"
                      "}"
                      "\""
                      ".."
                      "-"
                      "^"
                      "\n"
                      ";"
                      "#"
                      "1e999"
                      "0"
                      "\uD83D"
                      "\000"
                      " at "
                      "=" ]

            return text.Remove(at, cut).Insert(at, noise)
        }

    script |> Gen.bind mangle |> Gen.bind mangle |> Gen.bind mangle

let private isAnswered (text: string) =
    try
        Script.Plan(text).Length >= 0
    with :? ScriptException as refusal ->
        refusal.Errors.Count > 0
        && refusal.Errors |> Seq.forall (fun error -> error.Line >= 1 && error.Column >= 1)

[<Law(MaxTest = 300)>]
let ``printing a plan and parsing it again gives the same plan`` () =
    Prop.forAll (Arb.fromGen script) (fun text -> statements (Script.Plan text) = statements text)

[<Law(MaxTest = 2000)>]
let ``no mangled script makes the parser throw`` () =
    Prop.forAll (Arb.fromGen mangled) isAnswered

[<Law(MaxTest = 500)>]
let ``no text at all makes the parser throw`` (letters: char[]) = isAnswered (System.String letters)
