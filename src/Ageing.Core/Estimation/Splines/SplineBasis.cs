using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Ordering;
using Ageing.Samples;

namespace Ageing.Estimation.Splines;

/// <summary>
/// The ageing intensity as a quadratic B-spline in log t, constant beyond the outer knots. Its integral is log H,
/// so positive coefficients make H monotone, and equal ones make a Weibull law.
/// </summary>
internal sealed class SplineBasis
{
    // The share of the knots' spacing that follows log t. The rest follows the failures' ranks.
    private const double Evenness = 0.62;

    private const double TimesInSpan = 3;
    private const int MostSpans = 37;

    private readonly double[] _padded;

    // For each knot, the integral of every basis function from the middle knot.
    private readonly double[][] _integrals;

    public SplineBasis(double[] knots)
    {
        Knots = knots;
        _padded = [knots[0], knots[0], .. knots, knots[^1], knots[^1]];
        _integrals = new double[knots.Length][];
        _integrals[0] = new double[Count];
        for (int span = 0; span + 1 < knots.Length; span++)
            AddIntegral(span, knots[span + 1], _integrals[span + 1] = [.. _integrals[span]]);

        double[] middle = [.. _integrals[knots.Length / 2]];
        foreach (double[] row in _integrals)
        {
            for (int j = 0; j < Count; j++)
                row[j] -= middle[j];
        }
    }

    public double[] Knots { get; }
    public int Count => Knots.Length + 1;

    /// <summary>A caution for failure times that look rounded; null if they do not.</summary>
    public static Note? RoundingNote(Lifetimes sample) =>
        !sample.HasIntervals && sample.Failures > 5 * sample.Marks.Times.Length
            ? new EstimateNotes.LooksRounded()
            : null;

    /// <summary>A basis with at most so many spans, for a fit that no prior holds in.</summary>
    public static SplineBasis For(RiskSets marks, int spans) => new(ClearOfTies(Spaced(marks, spans), marks));

    /// <summary>
    /// As many spans as the failures can inform. Each inspection gets one, although it fixes only H: what the hazard
    /// may do between inspections belongs in the band.
    /// </summary>
    public static SplineBasis Flexible(Lifetimes sample)
    {
        RiskSets marks = sample.Marks;
        int exact = sample.ProductLimit.Times.Length;
        double resolved = exact / TimesInSpan + (marks.Times.Length - exact);
        int spans = (int)Math.Clamp(Math.Min(5 * Math.Pow(sample.Events, 0.25), resolved), 1, MostSpans);
        return 2 * sample.Failures > sample.Events ? For(marks, spans) : new(Spaced(marks, spans));
    }

    // Knots at equal steps of a blend of rank and log time, so that a gap between two modes gets some too.
    private static double[] Spaced(RiskSets marks, int spans)
    {
        double[] times = marks.Times;
        double first = Log(times[0]),
            range = Log(times[^1]) - first;
        if (range < 1e-9)
            return [first - 0.5, first + 0.5];

        var knots = new double[spans + 1];
        (knots[0], knots[^1]) = (first, first + range);
        double total = marks.Deaths.Sum() - (marks.Deaths[0] + marks.Deaths[^1]) / 2,
            rank = 0,
            before = 0,
            lastLog = first;
        for (int i = 1, next = 1; next < spans; i++)
        {
            rank += (marks.Deaths[i - 1] + marks.Deaths[i]) / 2;
            double log = Log(times[i]),
                position = (1 - Evenness) * rank / total + Evenness * (log - first) / range;
            for (; next < spans && position >= (double)next / spans; next++)
                knots[next] = lastLog + (log - lastLog) * ((double)next / spans - before) / (position - before);
            (before, lastLog) = (position, log);
        }
        return knots;
    }

    // Times that were rounded pile up on a few values. A spline with knots between them would fit the piles.
    private static double[] ClearOfTies(double[] knots, RiskSets marks)
    {
        List<double> kept = [knots[0]];
        foreach (double knot in knots[1..^1])
        {
            int next = Math.Clamp(Ascending.CountAtMost(marks.Times, Exp(knot)), 1, marks.Times.Length - 1);
            int previous = Math.Max(Ascending.CountAtMost(marks.Times, Exp(kept[^1]) * (1 + 1e-12)) - 1, 0);
            bool tied = marks.Deaths[next - 1] + marks.Deaths[next] > 3;
            if (!tied || (next - previous > 2 && next + 1 < marks.Times.Length))
                kept.Add(knot);
        }
        return [.. kept, knots[^1]];
    }

    /// <summary>The coordinates of the Weibull that a rough reading of the sample suggests.</summary>
    public double[] Start(Lifetimes sample)
    {
        Outline outline = sample.Outline;
        double level =
            outline.Level.LogCumulativeHazard + outline.Shape * (Knots[Knots.Length / 2] - Log(outline.Time));
        return [level, .. Enumerable.Repeat(Log(outline.Shape), Count)];
    }

    public int SpanOf(double u) => Math.Clamp(Ascending.CountAtMost(Knots, u) - 1, 0, Knots.Length - 2);

    /// <summary>Writes the three basis functions that are not zero at u, and gives the index of the first.</summary>
    public int Values(double u, Span<double> three)
    {
        int span = SpanOf(u);
        Local(span, Math.Clamp(u, Knots[0], Knots[^1]), three);
        return span;
    }

    /// <summary>Writes the integral of every basis function from the middle knot to u.</summary>
    public void Integrals(double u, Span<double> all)
    {
        int span = SpanOf(u);
        double inside = Math.Clamp(u, Knots[0], Knots[^1]);
        _integrals[span].CopyTo(all);
        AddIntegral(span, inside, all);
        all[u < inside ? 0 : Count - 1] += u - inside;
    }

    private void Local(int span, double u, Span<double> three)
    {
        (double a, double b, double c, double d) = (
            _padded[span + 1],
            _padded[span + 2],
            _padded[span + 3],
            _padded[span + 4]
        );
        three[0] = Square(c - u) / ((c - a) * (c - b));
        three[2] = Square(u - b) / ((d - b) * (c - b));
        three[1] = 1 - three[0] - three[2];
    }

    // Simpson's rule is exact for a quadratic.
    private void AddIntegral(int span, double to, Span<double> all)
    {
        Span<double> three = stackalloc double[3];
        for (int node = 0; node < 3; node++)
        {
            Local(span, Knots[span] + (to - Knots[span]) * node / 2, three);
            for (int k = 0; k < 3; k++)
                all[span + k] += (to - Knots[span]) * (node == 1 ? 4 : 1) / 6 * three[k];
        }
    }
}
