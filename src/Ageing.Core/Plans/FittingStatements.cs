namespace Ageing.Plans;

internal sealed record FitStatement(FitProbe Request) : Statement
{
    public override void Run(Session session)
    {
        Lifetimes sample = session.Sample;
        StreamAddress address = Request.Options.Interval == IntervalMethod.Bootstrap ? session.NextAddress() : default;
        List<Fit> fits = FitMaker.Rank(sample, Request.Candidates, Request.Methods, Request.Options, address, session.Effort);
        session.Ranking = fits;
        List<string> notes = [.. Notes(fits)];
        if (fits[0].Model is { } best)
            session.Use(best, fits[0], Provenance.Of(fits[0], session.Effort.Cancellation));
        else if (session.ModelIfAny is { } earlier)
            notes.Add($"No fit gave an estimate, so the current model is still {earlier.Brief}.");

        if (fits.Exists(fit => fit.Model is not null && double.IsNaN(fit.Aicc)))
            notes.Add("AICc is undefined where the units do not outnumber the parameters by at least two.");
        if (fits[0].Model is not null)
        {
            notes.Add(sample.IsComplete
                ? "The textbook ks_p flatters a fitted model; 'test ks bootstrap 2000' allows for the fitting."
                : "The ks, ad and cvm statistics need a complete sample.");
        }
        List<object?[]> rows = [];
        session.Effort.Repeat<object?[][]>(fits.Count, () => (first, end) => [.. fits[first..end].Select(Row)], rows.AddRange);
        session.Emit(new("fits", "family method status k loglik aic aicc bic ks ks_p ad cvm", rows, notes));

        // The parameters keep the written order, whatever the ranking.
        session.Emit(Parameters(fits.OrderBy(fit => Request.Candidates.ToList().IndexOf(fit.Candidate))
            .ThenBy(fit => Request.Methods.ToList().IndexOf(fit.Method))));
    }

    /// <summary>Each distinct note once, after the names of the fits that it concerns.</summary>
    public static IEnumerable<string> Notes(IReadOnlyList<Fit> fits, bool named = false)
    {
        bool oneMethod = fits.All(fit => fit.Method == fits[0].Method), oneFamily = fits.All(fit => fit.Family == fits[0].Family);
        return fits.SelectMany(fit => fit.Notes, (fit, note) => (fit, note)).GroupBy(
            pair => pair.note, pair => Name(pair.fit), (note, names) => fits.Count == 1 && !named ? note : $"{(oneFamily && !oneMethod ? "By " : "")}{Listed(names, most: 6)}: {note}");

        string Name(Fit fit) => oneMethod ? fit.Candidate.ToString() : (oneFamily ? "" : $"{fit.Candidate} by ") + Spelling.Of(fit.Method);
    }

    public static ResultTable Parameters(IEnumerable<Fit> fits)
    {
        List<object?[]> rows = [];
        List<string> notes = [];
        foreach (Fit fit in fits)
        {
            foreach (ParameterEstimate one in fit.Parameters)
            {
                rows.Add([fit.Family, fit.Method, one.Name, one.Estimate, one.StandardError, one.Lower, one.Upper]);
                if (double.IsNaN(one.Estimate))
                    notes.Add("A parameter has no estimate where its fit has no maximum, failed, or cannot identify it.");
                else if (double.IsNaN(one.StandardError))
                    notes.Add("A parameter has no standard error where it is held, lies on an edge, or its method gives none.");
            }
        }
        return new("parameters", "family method parameter estimate se lower upper", rows, notes);
    }

    public override string ToString() => Request.ToString();

    private static object?[] Row(Fit fit)
    {
        (double ks, double ad, double cvm) = fit.Model is null ? new(double.NaN, double.NaN, double.NaN) : Distances.Between(fit.Sample, fit.Model);
        double p = double.IsNaN(ks) ? ks : NullDistributions.KolmogorovSmirnov(ks, fit.Sample.Units);
        return [fit.Family, fit.Method, fit.Status, fit.FreeParameters, fit.LogLikelihood, fit.Aic, fit.Aicc, fit.Bic, ks, p, ad, cvm];
    }
}

internal sealed record TestStatement(ValueList<TestKind> Tests, int? Bins, int Resamples) : Statement
{
    public override void Run(Session session)
    {
        StreamAddress address = Resamples > 0 ? session.NextAddress() : default;
        TestResult[] results =
        [
            .. Tests.Select((test, i) => Testing.Run(
                test, session.Sample, test >= TestKind.Exponential ? null : session.Model, session.Provenance, Bins, Resamples,
                address, session.Effort.Part(i, Tests.Count))),
        ];
        bool flattered = session.Provenance is { Estimated: > 0 } && Resamples == 0
            && results.Any(result => result.Test < TestKind.Chisq && !double.IsNaN(result.P));
        string? caution = flattered ? "The model was fitted to these data, so p flatters it; 'test ks bootstrap 2000' allows for that." : null;
        session.Emit(new(
            "tests", "test statistic df p p_bootstrap",
            [.. results.Select(result => new object?[] { result.Test, result.Statistic, result.DegreesOfFreedom, result.P, result.BootstrapP })],
            results.Select(result => result.Note).Append(caution)));
    }

    public override string ToString() => "test " + string.Join(", ", Tests.Select(test => Spelling.Of(test)))
        + (Bins is { } bins ? " bins " + Exact(bins) : "") + (Resamples > 0 ? " bootstrap " + Exact(Resamples) : "");
}

/// <summary>The shape that Buono's two-step procedure is to fit, and how the intensity is to be estimated.</summary>
internal sealed record ShapeRequest(TimeFunction Function, IntensityShape Shape, EstimatorOptions Options, int Trim);

internal sealed record IdentifyStatement(ShapeRequest? Request, int? Bins) : Statement
{
    public override void Run(Session session)
    {
        (Lifetimes sample, Effort effort) = (session.Sample, session.Effort);
        List<IdentifiedShape> shapes = Request is null ? Identification.All(sample, effort) : [TwoSteps(sample, effort)];
        Fit best = shapes[0].Fit;
        List<string> notes = Request is null ? [Findings.OnAgeing(sample, effort.Cancellation).Sentence, .. Verdict(shapes)] : [];
        notes.AddRange(FitStatement.Notes([.. shapes.Select(shape => shape.Fit)]));
        session.Emit(new(
            "shapes", "function shape intercept slope family loglik bic",
            [.. shapes.Select(one => new object?[] { Name(one.Function), one.Shape, one.Intercept, one.Slope, one.Fit.Family, one.Fit.LogLikelihood, one.Fit.Bic })],
            notes));
        session.Emit(FitStatement.Parameters([best]));
        if (best.Model is null)
            return;

        session.Use(best.Model, best, Request is null ? Provenance.Of(best, effort.Cancellation) : new(best.FreeParameters, () => Refit));
        ValueList<TestKind> tests = sample.IsComplete ? [TestKind.Ks, TestKind.Chisq] : [TestKind.Exponential, TestKind.Weibull];
        new TestStatement(tests, Bins, 0).Run(session);

        LifetimeModel? Refit(Lifetimes other)
        {
            try
            {
                return TwoSteps(other, effort).Fit.Model;
            }
            catch (AgeingException)
            {
                return null;
            }
        }

        static string Name(TimeFunction function) => double.IsNaN(function.Alpha) ? Spelling.Of(function.Kind) + "(α)" : function.ToString();
    }

    public override string ToString() => string.Join(' ', new[]
    {
        "identify", Request is null ? "" : $"{Request.Function} {Spelling.Of(Request.Shape)} {Spelling.Of(Request.Options.Estimator)}",
        Request?.Options.Settings, Request?.Trim > 0 ? "trim " + Exact(Request.Trim) : "", Bins is { } bins ? "bins " + Exact(bins) : "",
    }.Where(word => !string.IsNullOrEmpty(word)));

    private static IEnumerable<string> Verdict(List<IdentifiedShape> shapes)
    {
        IdentifiedShape best = shapes[0];
        if (best.Fit.Model is null)
            yield break;
        string[] rivals = [.. shapes.Skip(1).Where(other => other.Fit.Bic < best.Fit.Bic + 2).Select(other => other.Fit.Family.Name)];
        yield return $"The best shape is {best.Function} {Spelling.Of(best.Shape)}, which implies {best.Fit.Family}"
            + (rivals.Length == 0 ? "." : $", but the data cannot separate it from {Listed(rivals, "or")} (BIC within 2).");
    }

    private IdentifiedShape TwoSteps(Lifetimes sample, Effort effort) =>
        Identification.InTwoSteps(sample, Request!.Function, Request.Shape, Request.Options, Request.Trim, effort);
}
