using Ageing.Fitting.Regressions;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Randomness;

namespace Ageing.Fitting;

/// <summary>Several fits to one sample, best first.</summary>
internal static class Ranking
{
    // Families that hold the same law differ only by rounding, and keep the order in which they came.
    private const double Tie = 1e-7;

    /// <summary>Fits each candidate by each method.</summary>
    public static List<Fit> Of(
        Lifetimes sample,
        IEnumerable<Candidate> candidates,
        IReadOnlyList<FitMethod> methods,
        FitOptions options,
        StreamAddress address,
        Effort effort
    )
    {
        Job[] jobs = [.. from candidate in candidates from method in methods select new Job(candidate, method)];

        Design? design = options.Regression is { } regression ? Design.Of(regression, sample, effort) : null;

        // A bootstrap has work for every thread by itself.
        bool inTurn = options.Interval == IntervalMethod.Bootstrap || jobs.Length == 1;
        return Sorted(
            inTurn
                ? jobs.Select((job, i) => Make(job, effort.Part(i, jobs.Length)))
                : effort.Map(jobs, job => Make(job, effort))
        );

        Fit Make(Job job, Effort share)
        {
            var maker = new FitMaker(job.Candidate, options with { Method = job.Method }, share);
            return design is null ? maker.Make(sample, address) : maker.Make(design, address);
        }
    }

    /// <summary>By AICc; then those with too few units for one, by AIC; then those with no estimate.</summary>
    public static List<Fit> Sorted(IEnumerable<Fit> fits)
    {
        List<Fit> ranked = [];
        foreach (Fit fit in fits)
            ranked.Insert(ranked.FindLastIndex(other => !Beats(fit, other)) + 1, fit);
        return ranked;
    }

    /// <summary>Each distinct note once. Among several fits, or if asked, it names those that it concerns.</summary>
    public static IEnumerable<Note> Notes(IReadOnlyList<Fit> fits, bool named = false)
    {
        if (fits is [var only] && !named)
            return only.Remarks.Where(note => note is not RegressionNotes.Ratio);
        bool oneMethod = fits.All(fit => fit.Method == fits[0].Method);
        bool onlyMethodsDiffer = !oneMethod && fits.All(fit => fit.Family.Equals(fits[0].Family));
        return from fit in fits
               from note in fit.Remarks
               where note is not RegressionNotes.Ratio
               group Name(fit) by note into names
               select names.Key
                   is PopulationNotes.Truncated
                       or PopulationNotes.OneFailure
                       or RegressionNotes.LeftOut
                       or RegressionNotes.NotCelsius
                       or RegressionNotes.Repeats
                   ? names.Key
                   : new FitNotes.OfSome([.. names], onlyMethodsDiffer, names.Key);

        string Name(Fit fit)
        {
            string method = Spelling.Of(fit.Method);
            return onlyMethodsDiffer ? method : fit.Candidate + (oneMethod ? "" : " by " + method);
        }
    }

    private static bool Beats(Fit fit, Fit other) =>
        Tier(fit) < Tier(other) || (Tier(fit) == Tier(other) && Score(other) > Score(fit) + Tie);

    private static int Tier(Fit fit) =>
        fit switch
        {
            { Status: FitStatus.Failed } => 3,
            { HasEstimate: false } => 2,
            { Aicc: double.NaN } => 1,
            _ => 0,
        };

    private static double Score(Fit fit) => double.IsNaN(fit.Aicc) ? fit.Aic : fit.Aicc;

    private sealed record Job(Candidate Candidate, FitMethod Method);
}
