using System.Collections.Concurrent;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Integration;

namespace Ageing.Laws.Formulas;

/// <summary>
/// The running integral of a formula along its stretched support, as a routine of the parameters and the position. It
/// is tabulated once for each set of parameter values, with its derivatives in them when a fit asks.
/// </summary>
internal sealed class FormulaIntegral
{
    private const int MostTables = 128;

    private readonly int _count;
    private readonly Func<double[], (double[] Survey, double[] Joints)> _positions;
    private readonly Lazy<Tape> _derivatives;
    private readonly ConcurrentDictionary<ValueList<double>, IntegralTable> _tables = new();
    private IntegralTable? _latest;

    /// <param name="count">The number of parameters.</param>
    /// <param name="integrand">
    /// Records the log of the integrand's size and its sign, from the parameters and then the position. The log shows a
    /// peak that the integrand itself hides in underflow.
    /// </param>
    /// <param name="positions">For some values, the whole positions to look at, and those at which pieces meet.</param>
    public FormulaIntegral(
        int count,
        Func<Term[], (Term LogSize, Term Sign)> integrand,
        Func<double[], (double[] Survey, double[] Joints)> positions
    )
    {
        (Term log, Term sign) = integrand(Term.Inputs(count + 1));
        (_count, _positions, Signed) = (count, positions, new([log, sign]));
        Careful = new(Signed, count, DefinedFamily.Tolerance);
        _derivatives = new(() =>
            Tape.WithDerivatives(
                duals => Exp(Run<Dual<Dual<Term>>>(Signed, duals)),
                count + 1,
                [.. Enumerable.Range(0, count)]
            )
        );
    }

    /// <summary>The log of the integrand's size, and its sign.</summary>
    public Tape Signed { get; }

    public CarefulTape Careful { get; }

    /// <summary>The integrand's size, with its gradient and Hessian in the parameters.</summary>
    public Tape Derivatives => _derivatives.Value;

    public Routine From(IntegralFrom start) => new IntegralRoutine(this, start, -1, -1);

    public IntegralTable For(ReadOnlySpan<double> parameters)
    {
        if (_latest is { } latest && parameters.SequenceEqual(latest.Parameters))
            return latest;
        if (_tables.Count > MostTables)
            _tables.Clear();
        return _latest = _tables.GetOrAdd([.. parameters], key => new(this, [.. key], _positions([.. key])));
    }

    private static T Run<T>(Tape tape, ReadOnlySpan<T> arguments, int output = 0)
        where T : IReal<T>
    {
        var results = new T[output + 1];
        tape.Run(arguments[..^1], arguments[^1], results);
        return results[output];
    }

    /// <summary>The integral, differentiated in up to two parameters; −1 stands for none.</summary>
    private sealed class IntegralRoutine(FormulaIntegral owner, IntegralFrom start, int first, int second) : Routine
    {
        private (FormulaIntegral, IntegralFrom, int) Key => (owner, start, Component);

        private int Component =>
            first < 0 ? 0
            : second < 0 ? 1 + first
            : 1 + owner._count + first * (first + 1) / 2 + second;

        public override double Evaluate(ReadOnlySpan<double> arguments) =>
            owner.For(arguments[..^1]).At(arguments[^1], start, Component);

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value)
        {
            if (argument == owner._count)
                return (start == IntegralFrom.Above ? -1 : 1) * Run(owner.Derivatives, arguments, Component);
            return second >= 0
                ? base.Slope(argument, arguments, value)
                : T.Call(
                    new IntegralRoutine(owner, start, Math.Max(first, argument), Math.Min(first, argument)),
                    arguments
                );
        }

        public override bool Equals(object? obj) => obj is IntegralRoutine other && Key == other.Key;

        public override int GetHashCode() => Key.GetHashCode();
    }
}
