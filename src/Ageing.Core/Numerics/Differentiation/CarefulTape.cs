namespace Ageing.Numerics.Differentiation;

/// <summary>
/// A tape whose outputs are right or else NaN. It runs on doubles with a bound on their error, and again on anchored
/// wide numbers wherever that bound is too large. Thread-safe.
/// </summary>
/// <param name="tape">The tape.</param>
/// <param name="parameterCount">How many of its inputs, the first, are the same at every time.</param>
/// <param name="tolerance">The error allowed in an output, or that share of one that is larger than 1.</param>
internal sealed class CarefulTape(Tape tape, int parameterCount, double tolerance)
{
    // Along a stretch of points that all need wide numbers, every so-manieth is tried first.
    private const int Stride = 16;

    // Wide numbers are the last resort, so their bound may be this many times the tolerance. It is seldom reached.
    private const double Leeway = 100;

    private const double PointRounding = 1e-14;

    // The exponential of this is zero by a wide margin.
    private const double Vanished = -900;

    private Tape? _withErrors;

    private int Width => tape.Outputs.Length;

    /// <summary>Whether doubles are enough at these inputs.</summary>
    public bool IsSound(ReadOnlySpan<double> inputs) => TryRun(inputs, stackalloc double[Width]);

    public void Run(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        if (!TryRun(inputs, outputs))
            RunWidely(inputs, outputs);
    }

    public void RunWidely(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        Interruption.ThrowIfRequested();
        var wide = new Anchored[inputs.Length];
        for (int i = 0; i < wide.Length; i++)
            wide[i] = i < parameterCount ? Anchored.Parameter(inputs[i]) : Anchored.Variable(inputs[i]);
        var results = new Anchored[outputs.Length];
        tape.Run<Anchored>(wide.AsSpan(..^1), wide[^1], results);
        for (int k = 0; k < outputs.Length; k++)
        {
            Wide whole = results[k].Whole;
            outputs[k] =
                Math.Min(whole.AbsoluteError, whole.RelativeError) <= Leeway * tolerance ? whole.Value : double.NaN;
        }
    }

    /// <summary>
    /// Every output at each of some ascending points, one output after another, followed by bounds on the errors that
    /// doubles left. The first output must be monotone, or a log that has one peak between any two of the points.
    /// </summary>
    public double[] Map(ReadOnlySpan<double> parameters, double[] points)
    {
        int count = points.Length;
        double[] results = (_withErrors ??= RecordErrors()).Map(parameters, points);
        double[] inputs = [.. parameters, 0];
        var row = new double[Width];
        for (int from = 0; from < count; from += Stride)
        {
            int to = Math.Min(from + Stride, count) - 1;
            bool bothWide = Mend(from) & Mend(to);
            (double first, double last) = (results[from], results[to]);
            bool settled = first.Equals(last) || (first < Vanished && last < Vanished);
            for (int i = from + 1; i < to; i++)
            {
                if (!(bothWide && settled))
                    Mend(i);
                else if (!IsSound(i))
                    Store(i, k => results[k * count + (first < last ? from : to)]);
            }
        }
        return results;

        bool IsSound(int i)
        {
            for (int k = 0; k < Width; k++)
            {
                (double value, double error) = (results[k * count + i], results[(Width + k) * count + i]);
                if (IsRight(value, error))
                    continue;

                // Where the output is very steep, an error is no worse than that of rounding the point itself.
                int beside = i > 0 ? i - 1 : Math.Min(1, count - 1);
                double slope = Abs((value - results[k * count + beside]) / (points[i] - points[beside]));
                if (!(double.IsFinite(slope) && error < PointRounding * (1 + Abs(points[i])) * slope))
                    return false;
            }
            return true;
        }

        bool Mend(int i)
        {
            if (IsSound(i))
                return false;
            inputs[^1] = points[i];
            RunWidely(inputs, row);
            Store(i, k => row[k]);
            return true;
        }

        void Store(int i, Func<int, double> output)
        {
            for (int k = 0; k < Width; k++)
                (results[k * count + i], results[(Width + k) * count + i]) = (output(k), 0);
        }
    }

    private bool IsRight(double value, double error) => error <= tolerance * Math.Max(Abs(value), 1);

    private bool TryRun(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        Span<Tracked<Real>> exact = stackalloc Tracked<Real>[inputs.Length];
        Span<Tracked<Real>> results = stackalloc Tracked<Real>[outputs.Length];
        for (int i = 0; i < exact.Length; i++)
            exact[i] = inputs[i];
        tape.Run(exact[..^1], exact[^1], results);
        for (int k = 0; k < outputs.Length; k++)
        {
            outputs[k] = results[k].Value;
            if (!IsRight(results[k].Value, results[k].Error))
                return false;
        }
        return true;
    }

    private Tape RecordErrors()
    {
        Tracked<Term>[] inputs = Array.ConvertAll(Term.Inputs(parameterCount + 1), input => new Tracked<Term>(
            input,
            0
        ));
        var results = new Tracked<Term>[Width];
        tape.Run<Tracked<Term>>(inputs.AsSpan(..^1), inputs[^1], results);
        return new([.. results.Select(result => result.Value), .. results.Select(result => result.Error)]);
    }
}
