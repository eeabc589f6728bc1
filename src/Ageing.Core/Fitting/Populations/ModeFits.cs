using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Fitting.Populations;

/// <summary>A fit for each mode of failure, and the system that they make.</summary>
/// <param name="Modes">Each mode, with the other modes' failures as suspensions.</param>
/// <param name="Rankings">Its fits, best first.</param>
/// <param name="System">The series of each mode's best; null if some mode has no estimate.</param>
internal sealed record ModeFits(List<Group> Modes, List<List<Fit>> Rankings, Fit? System)
{
    /// <param name="sample">The data.</param>
    /// <param name="rank">Fits the candidates to one mode's sample, given its place.</param>
    /// <param name="options">The options that it uses.</param>
    /// <param name="effort">The threads.</param>
    /// <param name="notes">Told of what concerns every mode.</param>
    /// <exception cref="AgeingException">There are no modes, or a failure lacks one.</exception>
    public static ModeFits Of(
        Lifetimes sample,
        Func<Lifetimes, int, List<Fit>> rank,
        FitOptions options,
        Effort effort,
        List<Note> notes
    )
    {
        List<Group> modes = Samples.Modes.Split(sample, notes);
        List<List<Fit>> rankings = [.. modes.Select((mode, i) => Rescued(mode.Sample, rank(mode.Sample, i)))];
        if (!rankings.TrueForAll(fits => fits[0].HasEstimate))
            return new(modes, rankings, null);
        notes.Add(new PopulationNotes.Independent());
        Fit system = Assemble(
            sample,
            new([.. modes.Zip(rankings, (mode, fits) => (mode.Name, fits[0]))]),
            options,
            notes
        );
        return new(modes, rankings, new(system) { Recipe = _ => Again });

        LifetimeModel? Again(Lifetimes other) =>
            other.Dataset.Modes is null ? null : Of(other, rank, options, effort, []).System?.Model;

        // To leave a mode out would flatter the system, so one that no family fits gets a constant hazard.
        List<Fit> Rescued(Lifetimes own, List<Fit> fits)
        {
            if (fits[0].Status is FitStatus.NoMaximum || fits[0].Remarks is [FitNotes.TooFewUnits, ..])
            {
                Fit constant = new FitMaker(
                    new(Catalogue.Exponential),
                    options with
                    {
                        Method = FitMethod.Mle,
                        Regression = null,
                    },
                    effort
                ).Make(own);
                fits = constant.HasEstimate ? [Noted(constant, new PopulationNotes.ConstantHazard()), .. fits] : fits;
            }
            return own.Events == 1 ? fits.ConvertAll(fit => Noted(fit, new PopulationNotes.OneFailure())) : fits;
        }

        static Fit Noted(Fit fit, Note note) => new(fit) { Remarks = [.. fit.Remarks, note] };
    }

    /// <summary>
    /// The fit of a whole system. Its parameters are named for their modes, as in <c>Surge:shape</c>.
    /// </summary>
    public static Fit Assemble(Lifetimes sample, SystemLaw law, FitOptions options, IEnumerable<Note> notes)
    {
        Fit[] fits = [.. law.Parts.Select(part => part.Fit)];
        var family = new CombinedFamily(Combinator.Series, [.. fits.Select(fit => fit.Family)]);
        return new(sample, new(family), options, law)
        {
            Status = Array.Find(fits, fit => fit.Status != FitStatus.Ok)?.Status ?? FitStatus.Ok,
            Parameters =
            [
                .. law.Parts.SelectMany(part =>
                    part.Fit.Parameters.Select(one => one.Named($"{part.Mode}:{one.Name}"))
                ),
            ],
            FreeParameters = fits.Sum(fit => fit.FreeParameters),
            Likelihood = new(() => fits.Sum(fit => fit.LogLikelihood)),
            Remarks =
            [
                .. notes,
                .. RegressionNotes.ByGroup([
                    .. law.Parts.Select(part => ((string?)part.Mode, (IEnumerable<Note?>)part.Fit.Remarks)),
                ]),
            ],
            Recipe = _ => _ => null,
        };
    }
}
