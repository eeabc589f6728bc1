using System.Collections.Concurrent;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Integration;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Laws.Formulas;

/// <summary>
/// The running integral of a formula against log x, as a routine of the parameters and log x. It is tabulated
/// once for each set of parameter values, with its derivatives in them when a fit asks.
/// </summary>
internal sealed class FormulaIntegral
{
    private const int MostTables = 128;
    private const int Span = 645;

    private readonly int _count;
    private readonly Tape _value,
        _log;
    private readonly Lazy<Tape> _derivatives;
    private readonly ConcurrentDictionary<ValueList<double>, Table> _tables = new();
    private Table? _latest;

    /// <param name="count">The number of parameters.</param>
    /// <param name="integrand">Records the integrand, from the parameters and then x.</param>
    /// <param name="logIntegrand">Records its log, which shows a peak that the integrand itself hides in
    /// underflow.</param>
    public FormulaIntegral(int count, Func<Term[], Term> integrand, Func<Term[], Term> logIntegrand)
    {
        Term[] inputs = Term.Inputs(count + 1);
        Term[] withTime = [.. inputs[..count], Exp(inputs[count])];
        (_count, _value, _log) = (count, new([integrand(withTime)]), new([logIntegrand(withTime)]));
        _derivatives = new(() =>
            Tape.WithDerivatives(
                duals => Run<Dual<Dual<Term>>>(_value, duals),
                count + 1,
                [.. Enumerable.Range(0, count)]
            )
        );
    }

    public Routine From(IntegralFrom start) => new IntegralRoutine(this, start, -1, -1);

    public Table For(ReadOnlySpan<double> parameters)
    {
        if (_latest is { } latest && parameters.SequenceEqual(latest.Parameters))
            return latest;
        if (_tables.Count > MostTables)
            _tables.Clear();
        return _latest = _tables.GetOrAdd([.. parameters], key => new(this, [.. key]));
    }

    private static T Run<T>(Tape tape, ReadOnlySpan<T> arguments, int output = 0)
        where T : IReal<T>
    {
        var results = new T[output + 1];
        tape.Run(arguments[..^1], arguments[^1], results);
        return results[output];
    }

    /// <summary>
    /// The integral at one set of values, over the widest range of log x on which the formula is defined.
    /// </summary>
    internal sealed class Table
    {
        private readonly FormulaIntegral _owner;
        private readonly double[] _breakpoints = [];
        private CumulativeIntegral? _withDerivatives;

        public Table(FormulaIntegral owner, double[] parameters)
        {
            (_owner, Parameters) = (owner, parameters);
            double[] survey = [.. Enumerable.Range(-Span, 2 * Span + 1).Select(u => (double)u)];
            double[] values = Map(owner._value, survey),
                logs = Map(owner._log, survey);
            NoteNegatives(survey, values);

            (int first, int length) = LongestDefinedRun(values);
            if (length < 2)
                return;
            (First, Last) = (survey[first], survey[first + length - 1]);
            IEnumerable<double> regular = survey.Where(u => u % (Abs(u) < 24 ? 2 : 32) == 0);
            _breakpoints =
            [
                .. regular
                    .Concat(Peaks(survey, logs))
                    .Where(u => u > First && u < Last)
                    .Concat([First, Last])
                    .Distinct()
                    .Order(),
            ];
            Integral = Tabulate(owner._value);
        }

        public double[] Parameters { get; }
        public double First { get; }
        public double Last { get; }
        public double? NegativeAt { get; private set; }
        public CumulativeIntegral? Integral { get; }

        public CumulativeIntegral? WithDerivatives =>
            Integral is null ? null : _withDerivatives ??= Tabulate(_owner._derivatives.Value);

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

            double LogAt(double u) => Run(_owner._log, Real.From([.. Parameters, u]));
        }

        private double[] Map(Tape tape, double[] points)
        {
            var results = new double[points.Length];
            new TapeRunner(tape, Parameters.Length).Map(Parameters, [points], points.Length, results);
            return results;
        }

        private CumulativeIntegral Tabulate(Tape tape)
        {
            var runner = new TapeRunner(tape, Parameters.Length);
            return new(Fill, tape.Outputs.Length, _breakpoints);

            void Fill(double[] points, Span<double> values)
            {
                runner.Map(Parameters, [points], points.Length, values);
                NoteNegatives(points, values);

                // A derivative that is ∞·0 belongs to a value that has long since vanished.
                for (int i = 0; i < values.Length; i++)
                    values[i] =
                        i < points.Length ? Math.Max(values[i], 0)
                        : double.IsNaN(values[i]) ? 0
                        : values[i];
            }
        }

        private void NoteNegatives(double[] points, ReadOnlySpan<double> values)
        {
            for (int i = 0; i < points.Length; i++)
            {
                if (values[i] < -1e-12 && !(Abs(points[i]) >= Abs(NegativeAt ?? double.PositiveInfinity)))
                    NegativeAt = points[i];
            }
        }
    }

    /// <summary>The integral, differentiated in up to two parameters; −1 stands for none.</summary>
    private sealed class IntegralRoutine(FormulaIntegral owner, IntegralFrom start, int first, int second) : Routine
    {
        private (FormulaIntegral, IntegralFrom, int) Key => (owner, start, Component);

        private int Component =>
            first < 0 ? 0
            : second < 0 ? 1 + first
            : 1 + owner._count + first * (first + 1) / 2 + second;

        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            Table table = owner.For(arguments[..^1]);
            return (first < 0 ? table.Integral : table.WithDerivatives)?.At(arguments[^1], start, Component)
                ?? double.NaN;
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) =>
            argument == owner._count
                ? (start == IntegralFrom.Above ? -1 : 1) * Run(owner._derivatives.Value, arguments, Component)
                : T.Call(
                    new IntegralRoutine(owner, start, Math.Max(first, argument), Math.Min(first, argument)),
                    arguments
                );

        public override bool Equals(object? obj) => obj is IntegralRoutine other && Key == other.Key;

        public override int GetHashCode() => Key.GetHashCode();
    }
}
