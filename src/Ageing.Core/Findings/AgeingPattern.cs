using Ageing.Estimation.Splines;
using Ageing.Fitting;
using Ageing.Laws;
using Ageing.Notes;
using Ageing.Testing;

namespace Ageing.Findings;

/// <summary>What the ageing intensity says, and whether a Weibull law is enough to describe it.</summary>
internal static class AgeingPattern
{
    private const double Significance = 0.05;

    // Bounds that hold 1 show random failure only if the upper is less than this multiple of the lower.
    private const double WidestForRandom = 2;

    // Early, middle and late life, as shares of the failures.
    private static readonly double[] Stages = [0.1, 0.5, 0.9];

    public static Finding Of(Lifetimes sample, CancellationToken cancellation)
    {
        var options = new FitOptions { Interval = IntervalMethod.Calibrated };
        Fit weibull = new FitMaker(new(Catalogue.Weibull), options, new(Cancellation: cancellation)).Make(sample);
        if (weibull.Status != FitStatus.Ok)
            return new Finding.Unknown(weibull.Remarks[0]);
        double p = AgeingTests.Run(TestKind.Weibull, sample, cancellation).P;
        if (p < Significance)
            return new Finding.Changing(StagesOf(sample, cancellation), p);

        ParameterEstimate shape = weibull["shape"];
        var intensity = new Estimate(shape.Estimate, shape.Lower, shape.Upper);
        return new Finding.Steady(Judged(intensity), intensity, p);
    }

    /// <summary>What the bounds of a constant intensity say.</summary>
    public static Phase Judged(Estimate intensity) =>
        PhaseOf(intensity) == Phase.Random && !(intensity.Upper < WidestForRandom * intensity.Lower)
            ? Phase.Unclear
            : PhaseOf(intensity);

    private static Phase PhaseOf(Estimate intensity) =>
        intensity switch
        {
            { Lower: > 1 } => Phase.WearOut,
            { Upper: < 1 } => Phase.InfantMortality,
            _ => Phase.Random,
        };

    /// <summary>The intensity in early, middle and late life.</summary>
    public static ValueList<Stage> StagesOf(Lifetimes sample, CancellationToken cancellation)
    {
        var spline = new SplineEstimator(sample, Confidence.Usual, after: 0, cancellation);
        double[] marks = sample.Marks.Times;
        List<Stage> stages = [];
        foreach (double share in Stages)
        {
            double age = marks[(int)(share * marks.Length)];
            Estimate intensity = spline.At(TimeFunction.AgeingIntensity, age);
            Phase phase = PhaseOf(intensity);
            bool late = phase == Phase.InfantMortality && stages is [{ Phase: not Phase.InfantMortality }, ..];
            stages.Add(new(age, intensity, late ? Phase.FallingHazard : phase));
        }
        return [.. stages];
    }
}
