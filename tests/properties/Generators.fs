[<AutoOpen>]
module Ageing.Properties.Generators

open FsCheck.FSharp
open FsCheck.Xunit
open Ageing

type Shape = Shape of float
type Scale = Scale of float
type Share = Share of float
type Order = Order of float
type Seed = Seed of int64
type AnyModel = AnyModel of LifetimeModel
type AnyFamily = AnyFamily of Family

let private between (low: float) (high: float) =
    Gen.choose (0, 1_000_000) |> Gen.map (fun step -> low + (high - low) * float step / 1e6)

let private logBetween (low: float) (high: float) =
    between (log low) (log high) |> Gen.map exp

let private logistic (z: float) = 1.0 / (1.0 + exp z)

type Arbitraries =
    static member Shape() =
        logBetween 0.2 12.0 |> Gen.map Shape |> Arb.fromGen

    static member Scale() =
        logBetween 1e-5 1e7 |> Gen.map Scale |> Arb.fromGen

    static member Share() =
        between -14.0 14.0 |> Gen.map (logistic >> Share) |> Arb.fromGen

    static member Order() =
        between -3.0 3.0 |> Gen.map Order |> Arb.fromGen

    static member Seed() =
        Gen.choose (1, 1_000_000) |> Gen.map (int64 >> Seed) |> Arb.fromGen

    static member AnyFamily() =
        Gen.elements Families.All |> Gen.map AnyFamily |> Arb.fromGen

    static member AnyModel() =
        gen {
            let! family = Gen.elements Families.All
            let! shape = logBetween 0.5 5.0
            let! unit = logBetween 0.01 100.0

            let! nudges = Gen.arrayOfLength family.Parameters.Length (between -1.0 1.0)

            // A family starts at a special case, such as k = 1 or a threshold of 0, so every value is moved off it.
            let general (index: int) (value: float) =
                let parameter, nudge = family.Parameters[index], nudges[index]

                let moved =
                    if System.Double.IsInfinity parameter.Low then value + 1.2 * nudge
                    elif value = 0.0 then 0.3 * exp nudge
                    else value * exp nudge

                parameter.Rescale(moved, unit)

            let values = family.Start shape |> Array.mapi general
            return AnyModel(family.Create values)
        }
        |> Arb.fromGen

/// A seeded property.
type LawAttribute() =
    inherit PropertyAttribute(Arbitrary = [| typeof<Arbitraries> |], Replay = "20260101,7", QuietOnSuccess = true)

let within (tolerance: float) (left: float) (right: float) =
    left = right || abs (left - right) <= tolerance * max (abs left) (abs right)

/// Equality of numbers, to ten digits.
let (=~) (left: float) (right: float) = within 1e-10 left right

let ai (alpha: float) (model: LifetimeModel) (t: float) =
    model.Evaluate(TimeFunction.AgeingIntensity.Generalized alpha, t)

let rai (alpha: float) (model: LifetimeModel) (t: float) =
    model.Evaluate(TimeFunction.ReversedAgeingIntensity.Generalized alpha, t)

let scaled (factor: float) (data: Lifetimes) =
    data
    |> Seq.map (fun row -> Observation(row.Kind, factor * row.Time, factor * row.Upper, row.Count, factor * row.Entry))
    |> Lifetimes.Of

let column (name: string) (table: ResultTable) =
    [ for row in 0 .. table.Rows.Count - 1 ->
          match table[row, name] with
          | :? float as value -> value
          | _ -> nan ]

let lastTable (script: string) = Script.Run(script).Tables |> Seq.last
