namespace Ageing.Plans;

internal sealed record FitStatement(FitProbe Request) : Statement
{
    public override void Run(Session session)
    {
        Lifetimes sample = session.Sample;
        StreamAddress address = Request.Options.Interval == IntervalMethod.Bootstrap ? session.NextAddress() : default;
        List<Fit> fits = FitMaker.Rank(
            sample,
            Request.Candidates,
            Request.Methods,
            Request.Options,
            address,
            session.Effort
        );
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
            notes.Add(
                sample.IsComplete
                    ? "The textbook ks_p flatters a fitted model; 'test ks bootstrap 2000' allows for the fitting."
                    : "The ks, ad and cvm statistics need a complete sample."
            );
        }
        List<object?[]> rows = [];
        session.Effort.Repeat<object?[][]>(
            fits.Count,
            () => (first, end) => [.. fits[first..end].Select(Row)],
            rows.AddRange
        );
        session.Emit(new("fits", "family method status k loglik aic aicc bic ks ks_p ad cvm", rows, notes));

        // The parameters keep the written order, whatever the ranking.
        session.Emit(
            Parameters(
                fits.OrderBy(fit => Request.Candidates.ToList().IndexOf(fit.Candidate))
                    .ThenBy(fit => Request.Methods.ToList().IndexOf(fit.Method))
            )
        );
    }

    /// <summary>Each distinct note once, after the names of the fits that it concerns.</summary>
    public static IEnumerable<string> Notes(IReadOnlyList<Fit> fits, bool named = false)
    {
        bool oneMethod = fits.All(fit => fit.Method == fits[0].Method),
            oneFamily = fits.All(fit => fit.Family == fits[0].Family);
        return fits.SelectMany(fit => fit.Notes, (fit, note) => (fit, note))
            .GroupBy(
                pair => pair.note,
                pair => Name(pair.fit),
                (note, names) =>
                    fits.Count == 1 && !named
                        ? note
                        : $"{(oneFamily && !oneMethod ? "By " : "")}{Listed(names, most: 6)}: {note}"
            );

        string Name(Fit fit) =>
            oneMethod ? fit.Candidate.ToString() : (oneFamily ? "" : $"{fit.Candidate} by ") + Spelling.Of(fit.Method);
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
                    notes.Add(
                        "A parameter has no estimate where its fit has no maximum, failed, or cannot identify it."
                    );
                else if (double.IsNaN(one.StandardError))
                    notes.Add(
                        "A parameter has no standard error where it is held, lies on an edge, or its method gives none."
                    );
            }
        }
        return new("parameters", "family method parameter estimate se lower upper", rows, notes);
    }

    public override string ToString() => Request.ToString();

    private static object?[] Row(Fit fit)
    {
        (double ks, double ad, double cvm) = fit.Model is null
            ? new(double.NaN, double.NaN, double.NaN)
            : Distances.Between(fit.Sample, fit.Model);
        double p = double.IsNaN(ks) ? ks : NullDistributions.KolmogorovSmirnov(ks, fit.Sample.Units);
        return
        [
            fit.Family,
            fit.Method,
            fit.Status,
            fit.FreeParameters,
            fit.LogLikelihood,
            fit.Aic,
            fit.Aicc,
            fit.Bic,
            ks,
            p,
            ad,
            cvm,
        ];
    }
}
