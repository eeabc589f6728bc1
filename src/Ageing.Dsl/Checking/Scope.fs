/// What the checker knows at one point of a script.
module internal Ageing.Dsl.Scope

open Ageing
open Ageing.Dsl.Syntax
open Ageing.Dsl.Checked

type Meaning =
    | NamedModel of LifetimeModel
    | NamedFamily of Family
    /// Its own statement had an error, so its uses stay silent.
    | Broken

type Scope =
    {
        Names: Map<string, Meaning>
        /// The variables of the formula or check in hand, in the order of their values.
        Variables: string list
        /// What a formula here is a function of: x, or u in a quantile.
        Argument: string option
        /// Whether numbers may be read off models, as in a check or a define.
        ReadsModels: bool
        /// Whether columns may be named, as in a term of a regression.
        ReadsColumns: bool
        HostSamples: string list
        Limits: Limits
        HasModel: bool
        HasSample: bool
        HasStudy: bool
        /// For a plan that is to be printed, the names that already stand for a family in it.
        Printed: Set<string> option
    }

let initial (limits: Limits) (hostSamples: string seq) : Scope =
    { Names = Map.empty
      Variables = []
      Argument = None
      ReadsModels = false
      ReadsColumns = false
      HostSamples = List.ofSeq hostSamples
      Limits = limits
      HasModel = false
      HasSample = false
      HasStudy = false
      Printed = None }

let bind (name: string) (meaning: Meaning) (scope: Scope) : Scope =
    { scope with Names = scope.Names.Add(name, meaning) }

let needModel (scope: Scope) (span: Span) : Checked<unit> =
    require scope.HasModel span "there is no model yet; set one first with 'model', 'fit' or 'identify'"

let needSample (scope: Scope) (span: Span) : Checked<unit> =
    require scope.HasSample span "there is no sample yet; load one first with 'data', or draw one with 'sample'"
