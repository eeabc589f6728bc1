module Ageing.Properties.LayoutLaws

open System.IO
open System.Text
open FsCheck.FSharp
open Ageing

/// A table in some layout, the options that it needs, and the units that it stands for.
type private Table = { Rows: string list list; Options: ReadOptions; Units: (Observation * int) list }

let private some (item: FsCheck.Gen<'T>) =
    Gen.choose (3, 12) |> Gen.bind (fun count -> Gen.listOfLength count item)

let private age = Gen.choose (5, 9000)
let private failure (time: int) = Observation.Failure(float time)
let private running (time: int) = Observation.RightCensored(float time)

let private between (lower: int) (upper: int) =
    Observation.Between(float lower, float upper)

let private table heading rows units =
    { Rows = heading :: rows; Options = ReadOptions(); Units = units }

let private statusWords =
    let row (lower, width, (word, count)) =
        let upper, seen =
            match word with
            | "Left" -> lower, between 0 lower
            | "Right" -> lower, running lower
            | "Exact" -> lower, failure lower
            | _ -> lower + width, between lower (lower + width)

        [ string lower; string upper; word; string count ], (seen, count)

    Gen.zip (Gen.elements [ "Left"; "Right"; "Exact"; "Interval" ]) (Gen.choose (1, 50))
    |> Gen.zip3 age age
    |> some
    |> Gen.map (
        List.map row
        >> List.unzip
        >> fun (rows, units) -> table [ "lower"; "upper"; "event"; "count" ] rows units
    )

let private modes =
    Gen.zip age (Gen.elements [ "Wear"; "Seal; inner"; "Suspended"; "censored" ])
    |> some
    |> Gen.map (fun rows ->
        table
            [ "Cycles"; "Failure mode" ]
            [ for time, mode in rows -> [ string time; mode ] ]
            [ for time, mode in rows -> (if mode.EndsWith "ed" then running time else failure time), 1 ])

let private sideBySide =
    Gen.zip (some age) (some age)
    |> Gen.map (fun (failed, suspended) ->
        let cell row times =
            List.tryItem row times |> Option.map string |> Option.defaultValue ""

        table
            [ "Failures"; "Right censored" ]
            [ for row in 0 .. max failed.Length suspended.Length - 1 -> [ cell row failed; cell row suspended ] ]
            [ for one in List.map failure failed @ List.map running suspended -> one, 1 ])

let private inspectedOnce =
    Gen.zip3 age (Gen.choose (0, 9)) (Gen.choose (2, 900))
    |> some
    |> Gen.map (fun rows ->
        table
            [ "Hours"; "Inspected"; "Found failed" ]
            [ for time, found, sound in rows -> [ string time; string (found + sound); string found ] ]
            (rows |> List.collect (fun (time, found, sound) -> [ between 0 time, found; running time, sound ])))

let private oneBatch =
    some (Gen.choose (0, 9))
    |> Gen.map (fun found ->
        let units =
            found |> List.mapi (fun at count -> between (6 * at) (6 * at + 6), count)

        { Rows = [ "Months"; "Cracked" ] :: List.mapi (fun at count -> [ string (6 * at + 6); string count ]) found
          Options = ReadOptions(Found = "Cracked", BatchSize = 200L)
          Units = (running (6 * found.Length), 200 - List.sum found) :: units })

let private warranty =
    gen {
        let! periods = Gen.choose (2, 7)

        let! returns =
            Gen.collectToList (fun row -> Gen.listOfLength (periods - row) (Gen.choose (0, 9))) [ 0 .. periods - 1 ]

        let units (row: int list) =
            (running row.Length, 500 - List.sum row)
            :: List.mapi (fun at count -> between at (at + 1), count) row

        return
            table
                ("Shipped" :: [ for period in 1..periods -> $"P{period}" ])
                (returns |> List.mapi (fun at row -> "500" :: List.replicate at "" @ List.map string row))
                (List.collect units returns)
    }

let private remarks =
    [ ""; "a;b;c"; "x|y"; "6\" valve"; "one, two"; "first\nsecond 2"; "\"quoted\""; "#5"; "tab\there" ]

/// The table as text, with a first column of awkward remarks.
let private saved =
    gen {
        let! one =
            Gen.oneof [ statusWords; modes; sideBySide; inspectedOnce; oneBatch; warranty ]

        let! separator = Gen.elements [ ","; ";"; "\t"; "|" ]
        let! notes = Gen.listOfLength (one.Rows.Length - 1) (Gen.elements remarks)

        let quote (cell: string) =
            if cell.Contains separator || cell.Contains '\n' || cell.StartsWith '"' then
                "\"" + cell.Replace("\"", "\"\"") + "\""
            else
                cell

        let line note cells =
            note :: cells |> List.map quote |> String.concat separator

        return one, List.map2 line ("Remark" :: notes) one.Rows |> String.concat "\n"
    }

let private tally (units: (Observation * int) list) =
    [ for one, count in units do
          yield! List.replicate count (one.Kind, one.Time, string one.Upper) ]
    |> List.countBy id
    |> List.sort

[<Law(MaxTest = 1500)>]
let ``a table in any of the field's layouts reads back the same, whatever its remarks hold`` () =
    Prop.forAll (Arb.fromGen saved) (fun (one, text) ->
        use stream = new MemoryStream(Encoding.UTF8.GetBytes text)
        tally [ for row in LifetimeFile.ReadStream(stream, one.Options) -> row, int row.Count ] = tally one.Units)
