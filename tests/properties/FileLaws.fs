module Ageing.Properties.FileLaws

open System.Globalization
open System.IO
open System.Text
open FsCheck.FSharp
open Ageing

let private encodings: Encoding list =
    [ UTF8Encoding false
      UTF8Encoding true
      UnicodeEncoding(false, true)
      UnicodeEncoding(false, false)
      UnicodeEncoding(true, true)
      Ageing.Data.Sources.Decoding.Western ]

let private row =
    gen {
        let! hundredths = Gen.choose (1, 99_999_999)
        let! failed = Gen.elements [ true; true; false ]
        let! count = Gen.choose (1, 4)
        return float hundredths / 100.0, failed, count
    }

/// Rows, and a file that holds them in some dialect.
let private saved =
    gen {
        let! rows = Gen.nonEmptyListOf row

        let! separator, mark, group =
            Gen.elements [ ",", ".", ""; ",", ".", ","; ";", ",", "."; ";", ".", "'"; "\t", ",", " "; "|", ".", "" ]

        let! status, failure, suspension =
            Gen.elements
                [ "Status", "F", "S"; "event", "1", "0"; "Censored", "no", "yes"; "State", "Failed", "running" ]

        let! time = Gen.elements [ "hours"; " Time (h) "; "CYCLES" ]

        let! titles =
            Gen.elements [ []; [ "Prüfstand 3"; "" ]; [ "# exported 2026-03-01" ]; [ "sep=" + separator ] ]

        let! order = Gen.shuffle [ 0; 1; 2; 3 ]
        let! quoteAll = Gen.elements [ true; false ]
        let! lineEnd = Gen.elements [ "\n"; "\r\n"; "\r" ]
        let! encoding = Gen.elements encodings

        let format =
            NumberFormatInfo(NumberDecimalSeparator = mark, NumberGroupSeparator = group)

        let quote (cell: string) =
            if quoteAll || cell.Contains separator then "\"" + cell + "\"" else cell

        let line (cells: string list) =
            order |> Seq.map (fun at -> quote cells[at]) |> String.concat separator

        let body =
            rows
            |> List.mapi (fun at (hours, failed, count) ->
                line
                    [ $"Gerät {at}"
                      hours.ToString("N2", format)
                      (if failed then failure else suspension)
                      string count ])

        let text =
            titles @ line [ "Unit"; time; status; "Qty" ] :: body |> String.concat lineEnd

        return rows, text, Array.append (encoding.GetPreamble()) (encoding.GetBytes text)
    }

[<Law(MaxTest = 500)>]
let ``a sample written in any supported dialect reads back the same`` () =
    Prop.forAll (Arb.fromGen saved) (fun (rows, _, bytes) ->
        use stream = new MemoryStream(bytes)

        let read =
            [ for one in LifetimeFile.ReadStream stream -> one.Time, one.Kind = ObservationKind.Failure, int one.Count ]

        List.sort read = List.sort rows)

[<Law(MaxTest = 1500)>]
let ``any text is either read or refused with a message`` () =
    let pieces =
        [ "hours"
          "status"
          "start"
          "end"
          "12"
          "3,5"
          "1.000"
          "7+"
          "F"
          "0"
          "NA"
          ","
          ";"
          "\t"
          " "
          "\n"
          "\n"
          "\r"
          "\""
          "#"
          "(h)"
          "~" ]

    Prop.forAll (Gen.elements pieces |> Gen.listOf |> Gen.map (String.concat "") |> Arb.fromGen) (fun text ->
        try
            use stream = new MemoryStream(Encoding.UTF8.GetBytes text)
            LifetimeFile.ReadStream(stream).Count > 0
        with :? AgeingException as refusal ->
            refusal.Message.StartsWith "stream: ")
