namespace Ageing.Plans;

internal sealed record SeedStatement(long Seed) : Statement
{
    public override void Run(Session session) => session.Reseed(Seed);

    public override string ToString() => FormattableString.Invariant($"seed {Seed}");
}

internal sealed record ModelStatement(LifetimeModel Model) : Statement
{
    public override void Run(Session session) => session.Use(Model);

    public override string ToString() => $"model {Model}";
}

/// <summary>The checker has already put the family wherever it is used, so there is nothing left to run.</summary>
internal sealed record DefineStatement(Definition Definition) : Statement
{
    public override void Run(Session session) { }

    public override string ToString() => $"define {Definition}";
}

internal sealed record EvaluateStatement(Reading Reading) : Statement
{
    public override void Run(Session session)
    {
        (LifetimeModel model, Fit? fit) = (session.Model, session.Fit);
        List<object?[]> rows = [];
        List<(Quantity Quantity, double Time, double Value)> odd = [];
        List<string> notes = fit is null ? [] : [$"The model is {fit.Family}, fitted by {Spelling.Of(fit.Method)}."];
        bool unbounded = false;
        foreach ((Quantity quantity, double t) in Reading.Cells(model))
        {
            session.Effort.Cancellation.ThrowIfCancellationRequested();
            Estimate estimate = fit is null ? Estimate.Bare(quantity.Of(model, t)) : quantity.Of(fit, t);
            rows.Add(
                fit is null
                    ? [quantity, t, estimate.Value]
                    : [quantity, t, estimate.Value, estimate.Lower, estimate.Upper]
            );
            if (!double.IsFinite(estimate.Value))
                odd.Add((quantity, t, estimate.Value));
            unbounded |= fit is not null && double.IsFinite(estimate.Value) && double.IsNaN(estimate.Lower);
        }
        if (unbounded)
            notes.Add(
                "Bounds are missing where the fit has no standard errors, or the value is at the end of its range."
            );
        session.Emit(
            new(
                "values",
                "function t value" + (fit is null ? "" : " lower upper"),
                rows,
                [.. notes, .. Explain(model, odd)]
            )
        );
    }

    /// <summary>One sentence for each quantity and reason, on the values that are not finite.</summary>
    public static IEnumerable<string> Explain(
        LifetimeModel model,
        IEnumerable<(Quantity Quantity, double Time, double Value)> odd
    ) =>
        from cell in odd
        let state = double.IsNaN(cell.Value) ? "undefined" : "infinite"
        group cell.Time by (
            cell.Quantity,
            State: state,
            Reason: cell.Quantity.Explain(model, cell.Time, cell.Value)
        ) into alike
        let place = alike.Key.Quantity.Function is null ? "" : " at " + Estimators.Places(alike)
        select $"The value of {alike.Key.Quantity} is {alike.Key.State}{place}: {alike.Key.Reason}.";

    public override string ToString() => Reading.ToString();
}

internal sealed record DescribeStatement : Statement
{
    public override void Run(Session session)
    {
        LifetimeModel model = session.Model;
        Scalar[] scalars =
        [
            Scalar.Mean,
            Scalar.Variance,
            Scalar.Median,
            Scalar.Mode,
            Scalar.Skewness,
            Scalar.Kurtosis,
            Scalar.Bowley,
            Scalar.Moors,
            Scalar.Shannon,
        ];
        (Quantity Quantity, double Time, double Value)[] cells =
        [
            .. scalars.Select(scalar => (new Quantity(null, scalar), double.NaN, scalar.Of(model))),
        ];
        object?[][] rows =
        [
            .. cells.Select(cell => new object?[] { cell.Quantity, cell.Value }),
            ["hazard_shape", Shapes.Of(model, TimeFunction.Hazard)],
            ["ai_shape", Shapes.Of(model, TimeFunction.AgeingIntensity)],
        ];
        session.Emit(
            new(
                "properties",
                "property value",
                rows,
                EvaluateStatement.Explain(model, cells.Where(cell => !double.IsFinite(cell.Value)))
            )
        );
    }

    public override string ToString() => "describe";
}

internal sealed record CompareStatement(LifetimeModel First, LifetimeModel Second, ValueList<StochasticOrder> Orders)
    : Statement
{
    public override void Run(Session session)
    {
        List<object?[]> rows = [];
        List<string> notes = [];
        foreach (StochasticOrder order in Orders)
        {
            session.Effort.Cancellation.ThrowIfCancellationRequested();
            OrderVerdict verdict = Comparisons.Compare(First, Second, order);
            string? relation = verdict.Relation switch
            {
                Relation.Smaller => "<=",
                Relation.Larger => ">=",
                Relation.Equal => "=",
                Relation.None => "none",
                _ => null,
            };
            rows.Add([order, relation, verdict.Crossing]);
            notes.Add(
                "The verdicts are numerical, over the range from t = "
                    + $"{Rounded(verdict.From, 3)} to {Rounded(verdict.To, 3)}, "
                    + "which reaches a probability of 1e-12 in both tails of both models."
            );
            if (relation is null)
                notes.Add(
                    $"The order {order} is undefined: {order.Function} is infinite or undefined for both models."
                );
        }
        session.Emit(new("orders", "order relation crossing", rows, notes));
    }

    public override string ToString() => $"compare {First}, {Second} by {string.Join(", ", Orders)}";
}

internal sealed record ReliabilityStatement(LifetimeModel Strength, LifetimeModel Stress) : Statement
{
    public override void Run(Session session)
    {
        double value = Comparisons.Reliability(Strength, Stress);
        string? note = double.IsNaN(value)
            ? "The reliability is undefined: its integral could not be computed accurately."
            : null;
        session.Emit(
            new(
                "values",
                "function t value",
                [
                    ["reliability", null, value],
                ],
                [note]
            )
        );
    }

    public override string ToString() => $"reliability strength {Strength} stress {Stress}";
}
