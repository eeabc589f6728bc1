using Ageing.Estimation.Steps;
using Ageing.Fitting;
using Ageing.Fitting.Populations;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing;

/// <summary>What can be learned from a sample whose failures have known causes.</summary>
public static class ModeExtensions
{
    /// <summary>For each mode, the whole sample with the other modes' failures as suspensions.</summary>
    /// <exception cref="AgeingException">The sample has no modes, or a failure lacks one.</exception>
    public static IReadOnlyDictionary<string, Lifetimes> PerMode(this Lifetimes data) =>
        new OrderedDictionary<string, Lifetimes>(
            Modes.Split(data, []).Select(mode => KeyValuePair.Create(mode.Name, mode.Sample))
        );

    /// <summary>
    /// Gives each mode the best of some families, and returns their series system. Its <see cref="Fit.Modes"/> are the
    /// modes' own fits.
    /// </summary>
    /// <exception cref="AgeingException">There are no modes, a failure lacks one, or one cannot be fitted.</exception>
    public static Fit FitModes(
        this Lifetimes data,
        IEnumerable<Family> families,
        FitOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        Candidate[] candidates = [.. families.Select(options.CandidateOf)];
        var effort = new Effort(Cancellation: cancellation);
        var modes = ModeFits.Of(data, Rank, options, effort, []);
        return modes.System
            ?? throw new AgeingException(
                "a mode has no estimate. " + modes.Rankings.Find(fits => !fits[0].HasEstimate)![0].Notes[0]
            );

        List<Fit> Rank(Lifetimes mode, int place) =>
            Ranking.Of(
                mode,
                candidates,
                [options.Method],
                options,
                StreamAddress.First(options.Seed) with
                {
                    Cell = place,
                },
                effort
            );
    }

    /// <summary>
    /// The share that has failed by each mode at each time, with all the modes at work (Aalen–Johansen).
    /// </summary>
    /// <exception cref="AgeingException">There are no modes, a failure lacks one, or its time is not exact.</exception>
    public static IReadOnlyDictionary<string, IReadOnlyList<Estimate>> EstimateIncidence(
        this Lifetimes data,
        IEnumerable<double> times,
        double level = Confidence.Usual
    ) =>
        new OrderedDictionary<string, IReadOnlyList<Estimate>>(
            Incidence
                .Of(data, [.. times], Confidence.Checked(level))
                .Select(curve => KeyValuePair.Create(curve.Mode, (IReadOnlyList<Estimate>)curve.Shares))
        );
}
