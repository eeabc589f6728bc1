namespace Ageing;

/// <summary>How a population ages, in sentences that an engineer can act on.</summary>
internal static class Findings
{
    // Early, middle and late life, as shares of the failures.
    private static readonly double[] Stages = [0.1, 0.5, 0.9];

    /// <summary>What the ageing intensity says, and whether a Weibull law is enough to describe it.</summary>
    public static (string Headline, string Sentence) OnAgeing(Lifetimes sample, CancellationToken cancellation)
    {
        Fit weibull = new FitMaker(new(Catalogue.Weibull), new(), new(Cancellation: cancellation)).Make(
            sample,
            default
        );
        if (weibull.Status != FitStatus.Ok)
            return (
                "The data cannot show how the units age",
                "No Weibull law fits best, so the ageing is unknown. " + weibull.Notes[0]
            );

        TestResult constancy = AgeingTests.Run(TestKind.Weibull, sample, cancellation);
        if (constancy.P < 0.05)
            return Changing(sample, constancy.P, cancellation);

        ParameterEstimate shape = weibull["shape"];
        string level =
            $"{Rounded(shape.Estimate, 3)}, 95% bounds {Rounded(shape.Lower, 3)} to {Rounded(shape.Upper, 3)}";
        string meaning =
            shape.Lower > 1 ? "so the units wear out"
            : shape.Upper < 1 ? "so this is infant mortality: a unit that has survived is better than a new one"
            : "so the failures cannot be told from random ones";
        string headline =
            shape.Lower > 1 ? "Wear-out"
            : shape.Upper < 1 ? "Infant mortality"
            : shape.Upper / shape.Lower < 2 ? "Random failure"
            : "No clear sign of ageing";
        return (
            headline,
            double.IsNaN(constancy.P)
                ? $"Taken as constant, the ageing intensity is {level}, {meaning}. "
                    + "The failures are too few to test whether it is constant."
                : $"The ageing intensity is constant at {level}, {meaning}, "
                    + $"and Weibull is enough (p = {Rounded(constancy.P, 2)})."
        );
    }

    private static (string, string) Changing(Lifetimes sample, double p, CancellationToken cancellation)
    {
        var spline = new SplineEstimator(sample, Confidence.Usual, cancellation);
        ProductLimit marks = SplineBasis.Marks(sample);
        double[] times = [.. Stages.Select(share => marks.Times[(int)(share * marks.Times.Length)])];
        Estimate[] values = Array.ConvertAll(times, t => spline.At(TimeFunction.AgeingIntensity, t));
        IEnumerable<string> stages = times.Zip(values, (t, at) =>
            $"{Rounded(at.Value, 3)} at age {Rounded(t, 3)} ({Rounded(at.Lower, 3)} to {Rounded(at.Upper, 3)})"
        );
        string[] phases =
        [
            .. values.Select(
                (at, i) =>
                    at.Lower > 1 ? "wear-out"
                    : at.Upper >= 1 ? "random failure"
                    : i == 0 || values[0].Upper < 1 ? "infant mortality"
                    : "a falling hazard"
            ),
        ];
        string headline = string.Join(", then ", phases.Where((phase, i) => i == 0 || phase != phases[i - 1]));
        if (phases.All(phase => phase == "random failure"))
            headline =
                values[0].Value > values[^1].Value ? "ageing that slows with age" : "ageing that quickens with age";
        string evidence = p < 0.001 ? "p < 0.001" : $"p = {Rounded(p, 2)}";
        return (
            Sentence(headline)[..^1],
            "The ageing intensity changes with age, so Weibull is not "
                + $"enough ({evidence}). With 95% bounds, it is {Listed(stages)}."
        );
    }
}
