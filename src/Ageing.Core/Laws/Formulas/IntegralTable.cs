using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Integration;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A formula's integral at one set of values, over the widest range on which the formula is defined. A fit asks only
/// about the ages of its data, so a short table is tried before the whole one.
/// </summary>
internal sealed class IntegralTable
{
    // The short table leaves out where the integrand's log is below the first, and ends where it passes the second.
    private const double LogNegligible = -80;
    private const double LogOverwhelming = 14;

    // Beside an integral this large, what the short table leaves out changes no digit.
    private const double LeastShort = 1e-18;

    // Within this of zero lie the usual units of time, and the first panels are narrow.
    private const int Usual = 24;

    // An integrand may vanish at a joint, and the integral from there keeps its digits only in a panel of its own size.
    private static readonly double[] BesideJoint = [-1e-2, -1e-5, -1e-8, 0, 1e-8, 1e-5, 1e-2];

    private readonly FormulaIntegral _owner;
    private readonly double[] _breakpoints = [];
    private readonly (double From, double To, bool IsCut) _short;
    private readonly CumulativeIntegral?[] _tables = new CumulativeIntegral?[6];

    public IntegralTable(FormulaIntegral owner, double[] parameters, (double[] Survey, double[] Joints) positions)
    {
        (_owner, Parameters) = (owner, parameters);
        double[] survey = positions.Survey;
        double[] logs = Logs(survey)[..survey.Length];
        (int first, int length) = LongestDefinedRun(logs);
        if (length < 2)
            return;
        (First, Last) = (survey[first], survey[first + length - 1]);
        double[] peaks = [.. Peaks(survey, logs)];
        _breakpoints =
        [
            .. survey
                .Where(u => u % (Abs(u) < Usual ? 2 : 32) == 0)
                .Concat(peaks)
                .Concat(positions.Joints.SelectMany(joint => BesideJoint.Select(offset => joint + offset)))
                .Where(u => u > First && u < Last)
                .Concat([First, Last])
                .Distinct()
                .Order(),
        ];

        double[] features = [.. peaks, .. positions.Joints];
        int from = Array.FindIndex(logs, log => log > LogNegligible);
        int to = Array.FindLastIndex(logs, log => log > LogNegligible);
        int cut = Array.FindIndex(logs, log => log > LogOverwhelming);
        double[] ends = from < 0 ? [First, Last] : [survey[from] - 2, survey[to] + 2, .. features];
        _short = (Math.Max(ends.Min(), First), Math.Min(cut < 0 ? ends.Max() : survey[cut], Last), cut >= 0);
    }

    private enum Range
    {
        Whole,
        Short,
        AroundZero,
    }

    public double[] Parameters { get; }
    public double First { get; }
    public double Last { get; }
    public double? NegativeAt { get; private set; }

    /// <summary>Null if the formula is defined nowhere.</summary>
    public CumulativeIntegral? Whole => Table(Range.Whole, derivatives: false);

    /// <summary>The integral, or one of its derivatives in the parameters.</summary>
    public double At(double position, IntegralFrom start, int component)
    {
        Range range = start == IntegralFrom.Zero ? Range.AroundZero : Range.Short;
        (double from, double to) = Ends(range);
        bool serves =
            position > from
            && position < to
            && !(start == IntegralFrom.Above && _short.IsCut)
            && Table(range, derivatives: false) is { IsResolved: true } table
            && table.Least(position, start) is var value
            && double.IsFinite(value)
            && (start == IntegralFrom.Zero || value > LeastShort);
        return Table(serves ? range : Range.Whole, component > 0)?.At(position, start, component) ?? double.NaN;
    }

    private static (int First, int Length) LongestDefinedRun(double[] values)
    {
        (int First, int Length) best = (0, 0);
        for (int i = 0, length = 0; i < values.Length; i++)
        {
            length = double.IsNaN(values[i]) ? 0 : length + 1;
            best = length > best.Length ? (i + 1 - length, length) : best;
        }
        return best;
    }

    private (double From, double To) Ends(Range range) =>
        range switch
        {
            Range.Whole => (First, Last),
            Range.Short => (_short.From, _short.To),
            _ => (Math.Max(First, -Usual), Math.Min(Last, Math.Max(Math.Min(_short.To, Usual), 2))),
        };

    // Breakpoints around each peak that is too sharp for the survey to have seen its shape.
    private IEnumerable<double> Peaks(double[] survey, double[] logs)
    {
        const int MostPeaks = 20;
        const double SharpBend = 10;
        double[] offsets = [-1, -0.03, -1e-3, 0, 1e-3, 0.03, 1];
        return from i in Enumerable.Range(1, survey.Length - 2).Where(IsSharpPeak).Take(MostPeaks)
               let peak = Search.Maximum(LogAt, survey[i - 1], survey[i], survey[i + 1], steps: 40)
               from offset in offsets
               select peak + offset;

        bool IsSharpPeak(int i) =>
            logs[i] >= Math.Max(logs[i - 1], logs[i + 1]) && 2 * logs[i] - logs[i - 1] - logs[i + 1] > SharpBend;

        double LogAt(double u)
        {
            Span<double> log = [0];
            _owner.Careful.Run([.. Parameters, u], log);
            return log[0];
        }
    }

    // The logs of the sizes, then the signs, and then the errors of the logs.
    private double[] Logs(double[] points)
    {
        const double LogNoticed = -28;
        double[] results = _owner.Careful.Map(Parameters, points);
        for (int i = 0; i < points.Length; i++)
        {
            if (!(results[points.Length + i] < 0))
                continue;
            if (results[i] > LogNoticed && !(Abs(points[i]) >= Abs(NegativeAt ?? double.PositiveInfinity)))
                NegativeAt = points[i];
            results[i] = double.NegativeInfinity;
        }
        return results;
    }

    private CumulativeIntegral? Table(Range range, bool derivatives)
    {
        (double from, double to) = Ends(range);
        return from < to ? _tables[2 * (int)range + (derivatives ? 1 : 0)] ??= Tabulate(from, to, derivatives) : null;
    }

    private CumulativeIntegral Tabulate(double from, double to, bool derivatives)
    {
        double noise = 0;
        int components = derivatives ? _owner.Derivatives.Outputs.Length : 1;
        return new(Fill, components, [from, .. _breakpoints.Where(u => u > from && u < to), to], _ => noise);

        void Fill(double[] points, Span<double> values)
        {
            double[] logs = Logs(points);
            if (derivatives)
                _owner.Derivatives.Map(Parameters, points).CopyTo(values);

            // The nodes themselves are rounded, which matters in a very narrow panel.
            noise = 1e-15 * Abs(points[0] / (points[^1] - points[0]));
            for (int i = 0; i < points.Length; i++)
            {
                double value = Exp(logs[i]);
                if (derivatives && !(Abs(values[i] - value) <= DefinedFamily.Tolerance * value))
                    Mend(
                        points[i],
                        values[i..],
                        points.Length,
                        isNeeded: logs[i] is > LogNegligible and < -LogNegligible
                    );
                values[i] = value;
                noise = Math.Max(noise, value > 0 ? logs[2 * points.Length + i] : 0);
            }

            // A derivative that is ∞·0 belongs to a value that has long since vanished.
            for (int i = points.Length; i < values.Length; i++)
                values[i] = double.IsNaN(values[i]) ? 0 : values[i];
        }
    }

    // Where doubles gave a wrong value, they gave wrong derivatives too.
    private void Mend(double position, Span<double> values, int stride, bool isNeeded)
    {
        var row = new double[_owner.Derivatives.Outputs.Length];
        if (isNeeded)
            new CarefulTape(_owner.Derivatives, Parameters.Length, DefinedFamily.Tolerance).RunWidely(
                [.. Parameters, position],
                row
            );
        for (int k = 0; k < row.Length; k++)
            values[k * stride] = row[k];
    }
}
