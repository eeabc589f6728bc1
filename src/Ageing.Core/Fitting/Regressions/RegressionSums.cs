using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ageing.Fitting.Criteria;
using Ageing.Laws.Combinators;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// A regression's negative log-likelihood, with its derivatives. A row's loss is differentiated only in the family's
/// parameters and in its few shifts; the chain rule then gives the coefficients' part as XᵀWX, a block at a time.
/// </summary>
internal sealed class RegressionSums(ShiftedFamily family, Design design, Effort effort)
{
    private readonly ConcurrentBag<Scratch> _spare = [];
    private RegressionRows? _rows;

    public ShiftedFamily Family => family;

    public Regressor[] Regressors => design.Regressors;

    /// <summary>The sample laid out. The latest is kept.</summary>
    public RegressionRows RowsOf(Lifetimes sample)
    {
        if (sample == design.Sample)
            return design.Rows;
        return _rows is { } known && known.Sample == sample ? known : _rows = new(sample);
    }

    /// <summary>Writes the value and, if there is room for them, the gradient and the Hessian.</summary>
    public void Evaluate(RegressionProblem problem, ReadOnlySpan<double> point, Span<double> results)
    {
        results.Clear();
        Coordinates own = problem.OwnCoordinates;
        double[] inputs = [.. point[..own.Free.Length], .. own.Held, own.Ceiling];
        double[] coefficients = problem.Coordinates.Values(point)[family.Own..];
        bool derivatives = results.Length > 1;
        foreach ((Rows terms, List<int> sources) in RowsOf(problem.Sample).Kinds)
        {
            var pass = new Pass(problem, terms, sources, inputs, coefficients, derivatives);
            Tape tape = Recordings.Of(family, own, terms.Loss, derivatives, perRow: family.Shifts);
            ConcurrentQueue<Scratch> taken = [];
            double[] sums = Blocks.Sum(terms.Count, results.Length, effort, () =>
            {
                Scratch scratch = _spare.TryTake(out Scratch? spare) ? spare : new(family, Regressors);
                taken.Enqueue(scratch);
                return (first, count, part) => scratch.Add(pass, tape, first, count, part);
            });
            foreach (Scratch scratch in taken)
                _spare.Add(scratch);
            Blocks.Add(1, sums, results);
        }
    }

    private sealed record Pass(
        RegressionProblem Problem,
        Rows Terms,
        List<int> Sources,
        double[] Inputs,
        double[] Coefficients,
        bool Derivatives
    );

    // One thread's storage for a block.
    private sealed class Scratch(ShiftedFamily family, Regressor[] regressors)
    {
        private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, Blocks.Rows)];

        private readonly double[][] _columns = NewColumns(Rows.Width + family.Shifts);
        private readonly double[][] _distances = NewColumns(regressors.Length);
        private readonly double[] _weighted = new double[Blocks.Rows];
        private readonly double[] _outputs = new double[Blocks.Rows * Cholesky.Size(family.Parameters.Length + 1)];
        private readonly Dictionary<Tape, TapeRunner> _runners = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Pass pass, Tape tape, int first, int count, double[] sums)
        {
            Load(pass, first, count);
            if (!_runners.TryGetValue(tape, out TapeRunner? runner))
                _runners[tape] = runner = new(tape, pass.Inputs.Length);
            runner.Map(pass.Inputs, _columns, count, _outputs);
            sums[0] += Blocks.Dot(_outputs.AsSpan(0, count), Ones);
            if (pass.Derivatives)
                AddDerivatives(pass.Problem, count, sums);
        }

        private static double[][] NewColumns(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => new double[Blocks.Rows])];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Load(Pass pass, int first, int count)
        {
            for (int k = 0; k < Rows.Width; k++)
            {
                if (pass.Terms.Columns[k] is { Length: > 0 } column)
                    column.AsSpan(first, count).CopyTo(_columns[k]);
            }
            for (int k = Rows.Width; k < _columns.Length; k++)
                Array.Clear(_columns[k]);
            ReadOnlySpan<int> sources = CollectionsMarshal.AsSpan(pass.Sources).Slice(first, count);
            for (int i = 0; i < regressors.Length; i++)
            {
                regressors[i].Gather(sources, pass.Problem.Origins[i], _distances[i]);
                Blocks.Add(
                    pass.Coefficients[i],
                    _distances[i].AsSpan(0, count),
                    _columns[Rows.Width + regressors[i].Sum]
                );
            }
        }

        // Each coordinate moves one of the tape's variables, at a rate that is 1 or a regressor's distance.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddDerivatives(RegressionProblem problem, int count, double[] sums)
        {
            int[] free = problem.Coordinates.Free;
            int own = problem.OwnCoordinates.Free.Length;
            int variables = own + family.Shifts;
            Span<double> weighted = _weighted.AsSpan(0, count);
            for (int i = 0; i < free.Length; i++)
            {
                (int variable, double[] rates) = Of(i);
                sums[1 + i] += Blocks.Dot(Output(1 + variable), rates);
                for (int j = 0, last = -1; j <= i; j++)
                {
                    (int other, double[] otherRates) = Of(j);
                    if (other != last)
                        Blocks.Multiply(Output(1 + variables + Cholesky.At(variable, other)), rates, weighted);
                    last = other;
                    sums[1 + free.Length + Cholesky.At(i, j)] += Blocks.Dot(weighted, otherRates);
                }
            }

            ReadOnlySpan<double> Output(int index) => _outputs.AsSpan(index * count, count);

            (int Variable, double[] Rates) Of(int coordinate) =>
                coordinate < own
                    ? (coordinate, Ones)
                    : (own + regressors[free[coordinate] - family.Own].Sum, _distances[free[coordinate] - family.Own]);
        }
    }
}
