using Ageing.Findings;
using Ageing.Fitting;
using Ageing.Notes;
using Ageing.Results;

namespace Ageing.Plans.Statements;

internal sealed record IdentifyStatement(TwoSteps? Request, int? Bins) : Statement
{
    // Within this much of the best BIC, the evidence is "not worth more than a bare mention" (Kass and Raftery 1995).
    private const double Inseparable = 2;

    private static readonly Layout<IdentifiedShape> Table = new("shapes")
    {
        { "function", row => Name(row.Function) },
        { "shape", row => row.Shape },
        { "intercept", row => row.Intercept },
        { "slope", row => row.Slope },
        { "family", row => row.Fit.Family.Name },
        { "loglik", row => row.Fit.LogLikelihood },
        { "bic", row => row.Fit.Bic },
    };

    public override void Run(Session session)
    {
        (Lifetimes sample, Effort effort) = (session.Sample, session.Effort);
        List<IdentifiedShape> shapes = Request is null
            ? Identification.All(sample, effort)
            : [Request.Run(sample, effort.Cancellation)];
        List<Note?> notes = Request is null ? [AgeingPattern.Of(sample, effort.Cancellation), Verdict(shapes)] : [];
        notes.AddRange(Ranking.Notes([.. shapes.Select(shape => shape.Fit)]));
        session.Emit(Table.Of(shapes, notes));

        Fit best = shapes[0].Fit;
        session.Emit(FitTables.ParametersOf([(null, [best], best)]));
        if (best.Model is null)
            return;
        session.Use(best);
        ValueList<TestKind> tests = sample.IsComplete
            ? [TestKind.Ks, TestKind.Chisq]
            : [TestKind.Exponential, TestKind.Weibull];
        new TestStatement([.. tests.Select(test => new TestRequest(test))], Bins, 0, Per: null).Run(session);
    }

    public override string ToString() =>
        Phrase("identify", Request?.ToString(), Bins is { } bins ? "bins " + Exact(bins) : null);

    private static string Name(TimeFunction function) =>
        double.IsNaN(function.Alpha) ? Spelling.Of(function.Kind) + "(α)" : function.ToString();

    private static AdviceNotes.BestShape? Verdict(List<IdentifiedShape> shapes)
    {
        IdentifiedShape best = shapes[0];
        if (best.Fit.Model is null)
            return null;
        IEnumerable<string> rivals =
            from other in shapes.Skip(1)
            where other.Fit.Bic < best.Fit.Bic + Inseparable
            select other.Fit.Family.Name;
        return new(best.Function.ToString(), Spelling.Of(best.Shape), best.Fit.Family.Name, [.. rivals]);
    }
}
