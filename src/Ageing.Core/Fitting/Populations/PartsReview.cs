using Ageing.Fitting.Bounds;
using Ageing.Fitting.Criteria;
using Ageing.Fitting.Searching;
using Ageing.Laws.Combinators;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Numerics.Special;
using Ageing.Samples;

namespace Ageing.Fitting.Populations;

/// <summary>
/// Asks of a fit with a limit or with parts whether the data need them. The simpler law lies on the edge of the larger
/// family, where the likelihood ratio is not the textbook chi-square.
/// </summary>
/// <param name="refit">Fits another candidate to the same rows, in the same way.</param>
/// <param name="calibrates">Whether a ratio that is in doubt is calibrated by simulation.</param>
/// <param name="effort">The simulation's threads.</param>
internal sealed class PartsReview(Func<Candidate, Fit> refit, bool calibrates, Effort effort)
{
    // For a share at 1 the ratio is 0 half the time and otherwise chi-square (Self and Liang 1987). This is its 5%
    // point,
    // and no ratio for a whole part has a lower one.
    private const double LeastRatio = 2.7055;

    // Under one population, no ratio that bench/populations.py has drawn comes near this.
    private const double ClearRatio = 35;

    // With fewer than two of so many simulated ratios as large, the p-value is at most 5% (Besag and Clifford 1991).
    private const int Simulations = 39;
    private const int InWave = 4;
    private const int MostFailures = 300;

    // Log-likelihoods that differ by less than this are the same.
    private const double Tie = 1e-5;

    public Fit Of(Fit fit) =>
        fit switch
        {
            { Method: not FitMethod.Mle } or { Sample.Events: 0 } => fit,
            { Family: LimitedFamily limited, HasEstimate: true } when double.IsNaN(fit.Candidate.Held[0]) => OfLimit(
                fit,
                limited
            ),
            { Family: CombinedFamily whole } when fit.Candidate.Held.Take(whole.ShareCount).All(double.IsNaN) =>
                OfParts(fit, whole),
            _ => fit,
        };

    private Fit OfLimit(Fit fit, LimitedFamily limited)
    {
        Fit plain = refit(new(limited.Part, [.. fit.Candidate.Held.Skip(1)]));
        double ratio = 2 * (plain.Solution.Value - fit.Solution.Value);
        if (ratio >= LeastRatio && fit.Law.Values[0] < 1)
            return new(fit) { Remarks = [.. fit.Remarks, new PopulationNotes.Limited(Normal.Cdf(-Sqrt(ratio)))] };
        return new(fit)
        {
            Status = fit.Status == FitStatus.Ok ? FitStatus.Boundary : fit.Status,
            Remarks =
            [
                new PopulationNotes.NoLimit(
                    plain.Candidate.ToString(),
                    Normal.Cdf(-Sqrt(Math.Max(ratio, 0))),
                    fit.Law.Values[0] < 1
                ),
                .. fit.Remarks,
            ],
        };
    }

    private Fit OfParts(Fit fit, CombinedFamily whole)
    {
        double[] held = [.. fit.Candidate.Held];
        (int Part, Fit Fit)[] simpler =
        [
            .. from part in Enumerable.Range(0, whole.Parts.Count).Reverse()
            where
                !Enumerable
                    .Range(part + 1, whole.Parts.Count - part - 1)
                    .Any(later => whole.AreAlike(part, later, held))
            let rest = refit(whole.Without(part, held))
            where rest.HasEstimate
            select (part, rest),
        ];
        if (simpler.Length == 0 || fit.Remarks is [FitNotes.TooFewUnits, ..])
            return fit;
        (int dropped, Fit best) = simpler.MinBy(one => one.Fit.Solution.Value);
        double ratio = 2 * (best.Solution.Value - fit.Solution.Value);
        if (!(ratio > Tie) || (!fit.HasEstimate && ratio < LeastRatio))
            return Reduced(fit, whole, dropped, best);
        if (!calibrates || fit.Options.Regression is not null)
            return fit;

        string rival = best.Candidate.ToString();
        (bool needed, int simulated) = ratio is < LeastRatio or > ClearRatio
            ? (ratio > ClearRatio, 0)
            : Simulate(fit, best, ratio);
        if (!fit.HasEstimate)
            return needed
                ? new(fit) { Remarks = [.. fit.Remarks, new PopulationNotes.PartRunsAway()] }
                : Reduced(fit, whole, dropped, best);
        Note verdict = needed
            ? new PopulationNotes.PartsNeeded(rival, ratio, simulated)
            : new PopulationNotes.PartNotNeeded(rival, ratio, simulated);
        return new(fit) { Remarks = [.. fit.Remarks, verdict] };
    }

    // It stops at the second simulated ratio that is as large. The seed is fixed, as a fit draws nothing of a script's.
    private (bool Needed, int Simulated) Simulate(Fit fit, Fit simpler, double ratio)
    {
        var lookalikes = new Lookalikes(fit.Sample, simpler.Model!, MostFailures);
        int larger = 0;
        for (int done = 0; done < Simulations;)
        {
            int[] wave = [.. Enumerable.Range(done, Math.Min(InWave, Simulations - done))];
            foreach (double simulated in (effort with { Progress = null }).Map(wave, Ratio))
            {
                (done, larger) = (done + 1, larger + (simulated >= ratio ? 1 : 0));
                if (larger > 1)
                    return (false, done);
            }
        }
        return (true, Simulations);

        double Ratio(int replicate)
        {
            Lifetimes drawn = lookalikes.Draw(new StreamAddress(0).Open(replicate));
            return 2 * (Loss(simpler.Candidate) - Loss(fit.Candidate));

            double Loss(Candidate candidate) =>
                new Fitter(candidate, FitMethod.Mle, Descent.ForReplicates(effort.Cancellation)).Solve(drawn).Value;
        }
    }

    // The simpler fit, under the larger family's names.
    private static Fit Reduced(Fit fit, CombinedFamily whole, int dropped, Fit best)
    {
        int restShares = Math.Max(whole.ShareCount - 1, 0);
        List<ParameterEstimate?> found = [.. best.Parameters.Skip(restShares)];
        int start = whole.Places[dropped].Start.Value - whole.ShareCount;
        found.InsertRange(start, new ParameterEstimate?[whole.Parts[dropped].Parameters.Length]);

        List<ParameterEstimate> shares =
            restShares == 0 ? [Known(1)] : [best.Parameters[0], Known(1 - best.Parameters[0].Estimate)];
        shares.Insert(Math.Min(dropped, shares.Count), Known(0));
        found.InsertRange(0, shares.Take(whole.ShareCount));
        return new(fit)
        {
            Status = FitStatus.Boundary,
            Law = best.Law,
            Solution = best.Solution,
            Likelihood = best.Likelihood,
            Recipe = best.Recipe,
            FreeParameters = fit.Candidate.FreeCount + best.FreeParameters - best.Candidate.FreeCount,
            Parameters = [.. fit.Parameters.Zip(found, (own, other) => (other ?? Known(double.NaN)).Named(own.Name))],
            Remarks = [new PopulationNotes.PartAddsNothing(dropped + 1, best.Candidate.ToString()), .. best.Remarks],
        };

        static ParameterEstimate Known(double value) => new("", value, Spread.None);
    }
}
