using Ageing.Estimation.Steps;
using Ageing.Laws;
using Ageing.Laws.Properties;
using Ageing.Results;

namespace Ageing.Plans.Plots;

/// <summary>The parts of a mixture or a series, under the whole; and the share that fails by each mode.</summary>
internal static class PartPlots
{
    private const int MostParts = 6;
    private const int MostSteps = 600;

    /// <summary>A mixture's parts have their shares of its density, cdf and survival, and so add up to it.</summary>
    public static IEnumerable<Series> Under(LifetimeModel whole, TimeFunction function, double[] times)
    {
        bool adds = function.IsProbability || function.Kind == FunctionKind.Density;
        return Parts(whole)
            .Select(part => new Series(part.Name, Stroke.Part, times, t =>
                (adds ? part.Share : 1) * function.Of(part.Law, t)
            ));
    }

    /// <summary>
    /// The share of all units that each part would fail, as cumulative hazards for probability paper.
    /// </summary>
    public static IEnumerable<Series> OnPaper(LifetimeModel whole, double[] times) =>
        Parts(whole)
            .Select(
                (part, i) =>
                    new Series(part.Name, Stroke.Part, times, t => -Log1p(-part.Share * part.Law.Cdf(t)))
                    {
                        Colour = 3 + i,
                    }
            );

    public static Panel Incidences(Session session)
    {
        Lifetimes sample = session.Sample;
        double[] risers = sample.Marks.Times;
        risers = [.. risers.Where((_, i) => i % (1 + risers.Length / MostSteps) == 0)];
        double[] times = [.. risers.Concat(risers.Select(Math.BitDecrement)).Append(0).Append(sample.Latest).Order()];
        List<(string Mode, Estimate[] Shares)> curves = Incidence.Of(sample, times, Confidence.Usual);
        List<Series> series = curves.ConvertAll(curve => new Series(
            Clipped(curve.Mode),
            Stroke.Line,
            times,
            curves.Count > MostParts ? Array.ConvertAll(curve.Shares, one => Estimate.Bare(one.Value)) : curve.Shares
        ));
        series.Add(new("All modes", Stroke.Guide, times, t => 1 - sample.ProductLimit.At(t)));
        return new("Cumulative incidence", new(session.TimeLabel), new("Share failed"), series);
    }

    private static IReadOnlyList<ShownPart> Parts(LifetimeModel whole) =>
        whole.Shown.Count is > 1 and <= MostParts ? whole.Shown : [];
}
