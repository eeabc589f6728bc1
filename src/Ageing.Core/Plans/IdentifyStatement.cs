namespace Ageing.Plans;

/// <summary>The shape that Buono's two-step procedure is to fit, and how the intensity is to be estimated.</summary>
internal sealed record ShapeRequest(TimeFunction Function, IntensityShape Shape, EstimatorOptions Options, int Trim);

internal sealed record IdentifyStatement(ShapeRequest? Request, int? Bins) : Statement
{
    public override void Run(Session session)
    {
        (Lifetimes sample, Effort effort) = (session.Sample, session.Effort);
        List<IdentifiedShape> shapes = Request is null
            ? Identification.All(sample, effort)
            : [TwoSteps(sample, effort)];
        Fit best = shapes[0].Fit;
        List<string> notes = Request is null
            ? [Findings.OnAgeing(sample, effort.Cancellation).Sentence, .. Verdict(shapes)]
            : [];
        notes.AddRange(FitStatement.Notes([.. shapes.Select(shape => shape.Fit)]));
        session.Emit(
            new(
                "shapes",
                "function shape intercept slope family loglik bic",
                [
                    .. shapes.Select(one =>
                        new object?[]
                        {
                            Name(one.Function),
                            one.Shape,
                            one.Intercept,
                            one.Slope,
                            one.Fit.Family,
                            one.Fit.LogLikelihood,
                            one.Fit.Bic,
                        }
                    ),
                ],
                notes
            )
        );
        session.Emit(FitStatement.Parameters([best]));
        if (best.Model is null)
            return;

        session.Use(
            best.Model,
            best,
            Request is null ? Provenance.Of(best, effort.Cancellation) : new(best.FreeParameters, () => Refit)
        );
        ValueList<TestKind> tests = sample.IsComplete
            ? [TestKind.Ks, TestKind.Chisq]
            : [TestKind.Exponential, TestKind.Weibull];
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

        static string Name(TimeFunction function) =>
            double.IsNaN(function.Alpha) ? Spelling.Of(function.Kind) + "(α)" : function.ToString();
    }

    public override string ToString() =>
        string.Join(
            ' ',
            new[]
            {
                "identify",
                Request is null
                    ? ""
                    : $"{Request.Function} {Spelling.Of(Request.Shape)} {Spelling.Of(Request.Options.Estimator)}",
                Request?.Options.Settings,
                Request?.Trim > 0 ? "trim " + Exact(Request.Trim) : "",
                Bins is { } bins ? "bins " + Exact(bins) : "",
            }.Where(word => !string.IsNullOrEmpty(word))
        );

    private static IEnumerable<string> Verdict(List<IdentifiedShape> shapes)
    {
        IdentifiedShape best = shapes[0];
        if (best.Fit.Model is null)
            yield break;
        string[] rivals =
        [
            .. shapes.Skip(1).Where(other => other.Fit.Bic < best.Fit.Bic + 2).Select(other => other.Fit.Family.Name),
        ];
        yield return $"The best shape is {best.Function} {Spelling.Of(best.Shape)}, which implies {best.Fit.Family}"
            + (
                rivals.Length == 0
                    ? "."
                    : $", but the data cannot separate it from {Listed(rivals, "or")} (BIC within 2)."
            );
    }

    private IdentifiedShape TwoSteps(Lifetimes sample, Effort effort) =>
        Identification.InTwoSteps(sample, Request!.Function, Request.Shape, Request.Options, Request.Trim, effort);
}
