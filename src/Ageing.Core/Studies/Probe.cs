namespace Ageing;

/// <summary>One row of a study: a quantity, who estimates it, and its true value (NaN if it has none).</summary>
internal sealed record Target(string Name, string Estimator, string Detail, double Time, double Truth);

/// <summary>Writes one replicate's estimate of each target, and gives the reason if some have none.</summary>
internal delegate string? Measurement(Lifetimes sample, StreamAddress address, Span<Estimate> estimates);

/// <summary>Something that a study computes from each of its samples.</summary>
internal abstract record Probe
{
    /// <summary>The most rows that it adds for each model and size.</summary>
    public abstract double Rows { get; }

    public abstract IEnumerable<Target> Targets(LifetimeModel truth);

    /// <summary>One thread's measurement.</summary>
    public abstract Measurement Start(LifetimeModel truth, CancellationToken cancellation);

    private protected static double[] Times(ValueList<PointRange> points, LifetimeModel truth) =>
        PointRange.Resolve(points, truth.Quantile);
}

/// <summary>A nonparametric estimate of some functions at some points.</summary>
internal sealed record EstimateProbe(ValueList<TimeFunction> Functions, EstimatorOptions Options, ValueList<PointRange> Points) : Probe
{
    public override double Rows => Functions.Count * Points.Sum(range => range.Count);

    public override IEnumerable<Target> Targets(LifetimeModel truth) =>
        from function in Functions
        from t in Times(Points, truth)
        let estimator = Estimators.Resolved(Options.Estimator, function, hasIntervals: false)
        select new Target(function.ToString(), Spelling.Of(estimator), Options.Settings, t, function.Of(truth, t));

    public override Measurement Start(LifetimeModel truth, CancellationToken cancellation)
    {
        double[] times = Times(Points, truth);
        return (sample, _, estimates) =>
        {
            var estimators = new Estimators(sample, Options, cancellation);
            string? reason = null;
            for (int k = 0; k < Functions.Count; k++)
            {
                CurveEstimator estimator = estimators.For(Functions[k]);
                for (int i = 0; i < times.Length; i++)
                {
                    estimates[k * times.Length + i] = estimator.At(Functions[k], times[i]);
                    reason = double.IsFinite(estimates[k * times.Length + i].Value) ? reason : "the estimate was undefined there";
                }
            }
            return reason;
        };
    }

    public override string ToString() => string.Join(' ', new[]
    {
        "estimate", string.Join(", ", Functions), Spelling.Of(Options.Estimator), Options.Settings, "at", PointRange.Print(Points),
        Options.Level == Confidence.Usual ? "" : "level " + Percent(Options.Level),
    }.Where(word => word.Length > 0));
}

/// <summary>A function of time at some points, or a scalar.</summary>
internal sealed record Quantity(TimeFunction? Function, Scalar? Scalar)
{
    /// <summary>Each quantity at each time; a scalar once, with NaN for its time.</summary>
    public static IEnumerable<(Quantity Quantity, double Time)> Cross(IEnumerable<Quantity> quantities, double[] times) =>
        quantities.SelectMany(quantity => (quantity.Function is null ? [double.NaN] : times).Select(t => (quantity, t)));

    public double Of(LifetimeModel model, double t) => Function?.Of(model, t) ?? Scalar!.Of(model);

    public Estimate Of(Fit fit, double t) => Function is null ? fit.Evaluate(Scalar!) : fit.Evaluate(Function, t);

    public string Explain(LifetimeModel model, double t, double value) =>
        Function is null ? ScalarValues.Explain(Scalar!, model, value) : FunctionValues.Explain(Function, model, t, value);

    public override string ToString() => Function?.ToString() ?? Scalar!.ToString();
}

/// <summary>Quantities to be read off a model.</summary>
internal sealed record Reading(ValueList<Quantity> Quantities, ValueList<PointRange> Points)
{
    public bool NeedsPoints => Quantities.Any(quantity => quantity.Function is not null);
    public double Rows => Quantities.Sum(quantity => quantity.Function is null ? 1 : Points.Sum(range => range.Count));

    /// <summary>Each quantity at each time, with percentiles taken from the model.</summary>
    public IEnumerable<(Quantity Quantity, double Time)> Cells(LifetimeModel model) =>
        Quantity.Cross(Quantities, NeedsPoints ? PointRange.Resolve(Points, model.Quantile) : []);

    public override string ToString() =>
        $"evaluate {string.Join(", ", Quantities)}" + (NeedsPoints ? " at " + PointRange.Print(Points) : "");
}

/// <summary>Fits of some families by some methods, and what is then read off each method's best fit.</summary>
internal sealed record FitProbe(
    ValueList<Candidate> Candidates, ValueList<FitMethod> Methods, FitOptions Options, ValueList<Reading> Readings) : Probe
{
    public FitProbe Then(Reading reading) => this with { Readings = [.. Readings, reading] };

    public override double Rows => Methods.Count * (Candidates.Sum(candidate => candidate.FreeCount) + Readings.Sum(reading => reading.Rows));

    public override IEnumerable<Target> Targets(LifetimeModel truth)
    {
        IEnumerable<Target> parameters =
            from candidate in Candidates
            from method in Methods
            from name in FitMaker.Estimated(candidate)
            select new Target(name, Spelling.Of(method), candidate.ToString(), double.NaN, TrueValue(candidate, name, truth));
        string fitted = Candidates is [var only] ? only.ToString() : "best by AICc";
        return parameters.Concat(
            from method in Methods
            from cell in Readings.SelectMany(reading => reading.Cells(truth))
            select new Target(cell.Quantity.ToString(), Spelling.Of(method), fitted, cell.Time, cell.Quantity.Of(truth, cell.Time)));
    }

    public override Measurement Start(LifetimeModel truth, CancellationToken cancellation)
    {
        var effort = new Effort(Threads: 1, Cancellation: cancellation);
        FitMaker[] makers =
            [.. from candidate in Candidates from method in Methods select new FitMaker(candidate, Options with { Method = method }, effort, Fitter.ForReplicates)];
        string[][] names = [.. from candidate in Candidates from _ in Methods select FitMaker.Estimated(candidate).ToArray()];
        (Quantity Quantity, double Time)[] cells = [.. Readings.SelectMany(reading => reading.Cells(truth))];
        var fits = new Fit[makers.Length];
        return (sample, address, estimates) =>
        {
            int next = 0;
            string? reason = null;
            for (int i = 0; i < makers.Length; i++)
            {
                Fit fit = fits[i] = makers[i].Make(sample, address);
                foreach (string name in names[i])
                {
                    ParameterEstimate found = fit[name];
                    estimates[next++] = new(found.Estimate, found.Lower, found.Upper);
                    reason ??= double.IsNaN(found.Estimate) ? $"the fit's status was {Spelling.Of(fit.Status)} ({fit.Notes[0].TrimEnd('.')})" : null;
                }
            }
            for (int method = 0; method < Methods.Count && cells.Length > 0; method++)
            {
                Fit best = Candidates.Count == 1 ? fits[method] : FitMaker.Ranked(fits.Where((_, i) => i % Methods.Count == method))[0];
                foreach ((Quantity quantity, double t) in cells)
                    estimates[next++] = quantity.Of(best, t);
            }
            return reason;
        };
    }

    public override string ToString()
    {
        string interval = Options.Interval == IntervalMethod.Wald
            ? ""
            : " interval " + Spelling.Of(Options.Interval) + (Options.Interval == IntervalMethod.Bootstrap ? " " + Exact(Options.Resamples) : "");
        string families = Candidates.SequenceEqual(Catalogue.All.Select(family => new Candidate(family))) ? "all" : string.Join(", ", Candidates);
        return $"fit {families} by {string.Join(", ", Methods.Select(method => Spelling.Of(method)))}{interval}"
            + (Options.Level == Confidence.Usual ? "" : " level " + Percent(Options.Level))
            + string.Concat(Readings.Select(reading => "\n    " + reading));
    }

    // A parameter has a true value only when the samples come from the family that is fitted.
    private static double TrueValue(Candidate candidate, string name, LifetimeModel truth)
    {
        if (truth is not FamilyModel member)
            return double.NaN;
        (Family family, Reduction? reduction) = (candidate.Family, member.Family.Reduction);
        int index = family.ParameterNames.ToList().IndexOf(name);
        if (member.Family.Equals(family) && index >= 0)
            return member.Values[index];
        Family fitted = index < 0 ? family.Reduction!.Family : family;
        return member.Family == fitted ? member.Values[0] : reduction?.Family == fitted ? reduction.Value(member.Values) : double.NaN;
    }
}
