/// A script as it was written: no name is resolved and no number is checked.
module internal Ageing.Dsl.Syntax

/// Offsets into the script, from the first character up to the one after the last.
type Span = { Start: int; End: int }

type Located<'T> = { Value: 'T; Span: Span }

type Diagnostic = { Place: Span; Message: string }

type Name = Located<string>

type Number = Located<float>

type Expr = { Form: Form; At: Span; Depth: int }

and Form =
    | Literal of float
    | Reference of string
    /// A name in quotes.
    | Column of string
    | Call of Name * Argument list
    | Member of model: Expr * Name * Argument list
    | Negate of Expr
    /// Each term, and whether it is subtracted.
    | Sum of (bool * Expr) list
    /// Each factor, and whether it divides.
    | Product of (bool * Expr) list
    | Power of Expr * Expr
    /// The condition of an if, with the lesser side first.
    | Less of Expr * orEqual: bool * Expr

and Argument = { Label: Name option; Expr: Expr }

type Point =
    | Time of float
    | Percentile of float
    | Decile of float

type PointRange = { From: Located<Point>; To: Located<Point> option; By: Located<Point> option }

type Range = { Variable: Name; Low: Number; High: Number }

type Limit<'T> = { End: 'T; IsClosed: bool }

/// A name with the ends of its range, as in 0 < a <= 1.
type Bounded<'T> = { Name: Name; Low: Limit<'T> option; High: Limit<'T> option }

/// The optional parts of a statement, which may come in any order.
type Clause =
    | At of PointRange list
    | Level of percent: Number
    /// A keyword with a number: bandwidth, bins, after, trim, bootstrap or within.
    | Setting of keyword: string * Number
    | BinsEach
    | By of Expr list
    | Interval of Name * resamples: Number option
    | For of Range list
    | From of Expr list
    | ForModels of Expr list
    | CensorShare of percent: Number
    | CensorAt of Number
    | CensorAfter of failures: Number
    /// Each number to withdraw, and at how many failures in a row.
    | CensorProgressive of Located<(Number * Number option) list>
    | Inspect of PointRange list
    /// No columns stand for the modes of failure.
    | Per of columns: Name list
    | Without of modes: Name list
    /// Each column with its value, and whether that was in quotes.
    | Given of (Name * (Name * bool)) list
    | On of terms: Expr list
    | Proportional of Name
    | Vary of parameter: Name * terms: Expr list
    | Against of Expr
    | To of path: Name
    | Where of parts: (Name * Expr) list
    | Support of Bounded<Expr>
    | Limited
    /// An estimator, a kernel, a bandwidth rule or a shape.
    | Word of string

type FamilySyntax =
    { Name: Name
      Parameters: Bounded<Number> list
      Function: Expr
      Formula: Expr
      Clauses: Located<Clause> list }

type Mark =
    | Exact
    | Right
    | Left
    | Until of float

type Datum = { Time: float; Mark: Mark; Count: float option }

type Source =
    | Named of Name
    | Inline of Located<Datum> list
    /// A path, and each option's keyword with its strings.
    | File of path: Name * options: (Name * Name list) list

type Statement =
    | Seed of Located<string>
    | Model of Name option * Expr
    | Define of FamilySyntax
    | Sample of Number * Located<Clause> list
    | Data of Source
    | Show
    | Evaluate of Expr list * Located<Clause> list
    | Describe of Located<Clause> list
    | DescribeSample of Located<Clause> list
    | Estimate of Expr list * Located<Clause> list
    | Fit of Expr list * Located<Clause> list
    | Test of (Name * (Expr * Expr) option) list * Located<Clause> list
    | Identify of Expr option * Located<Clause> list
    | Compare of Expr * Expr * Located<Clause> list
    | Reliability of strength: Expr * stress: Expr
    | Check of Expr * relation: string * Expr * Located<Clause> list
    | Simulate of replicates: Number * sizes: Number list * Located<Clause> list * body: Located<Statement> list
    | Require of Expr * points: Located<Clause> list * relation: string * target: Number * Located<Clause> list
    | Forecast of Located<Clause> list
    | Replace of planned: Number * unplanned: Number * Located<Clause> list
    | BurnIn of percent: Number * mission: Number * Located<Clause> list
    | Plot of Expr list * Located<Clause> list
    /// A statement with a syntax error. Its first words say what it was meant to set, so that no false errors follow.
    | Malformed of words: string list * Diagnostic

let children (form: Form) : Expr list =
    match form with
    | Literal _
    | Reference _
    | Column _ -> []
    | Call(_, arguments) -> arguments |> List.map _.Expr
    | Member(model, _, arguments) -> model :: (arguments |> List.map _.Expr)
    | Negate operand -> [ operand ]
    | Sum operands
    | Product operands -> List.map snd operands
    | Power(left, right)
    | Less(left, _, right) -> [ left; right ]

/// The same form around other children.
let withChildren (form: Form) (others: Expr list) : Form =
    let arguments (given: Argument list) values =
        List.map2 (fun argument value -> { argument with Expr = value }) given values

    match form with
    | Literal _
    | Reference _
    | Column _ -> form
    | Call(name, given) -> Call(name, arguments given others)
    | Member(_, name, given) -> Member(others.Head, name, arguments given others.Tail)
    | Negate _ -> Negate others.Head
    | Sum operands -> Sum(List.zip (List.map fst operands) others)
    | Product operands -> Product(List.zip (List.map fst operands) others)
    | Power _ -> Power(others[0], others[1])
    | Less(_, orEqual, _) -> Less(others[0], orEqual, others[1])

let node (form: Form) (span: Span) : Expr =
    // Sums and products are flat, and add at most two levels for each pair of brackets, which the scanner limits.
    let own =
        match form with
        | Sum _
        | Product _ -> 0
        | _ -> 1

    let deepest =
        children form |> List.fold (fun depth child -> max depth child.Depth) -1

    { Form = form; At = span; Depth = own + deepest }

let join (first: Span) (last: Span) : Span = { Start = first.Start; End = last.End }
