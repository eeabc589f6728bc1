using System.Runtime.CompilerServices;
using Ageing.Fitting.Criteria;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// A sample as the terms of its likelihood, each with the row of the dataset that it came from. They are in the
/// dataset's order, so that its columns are read from front to back.
/// </summary>
internal sealed class RegressionRows : ILikelihoodTerms
{
    private readonly (Rows Terms, List<int> Sources)?[] _byLoss = new (Rows, List<int>)?[Loss.Count];
    private int _source;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RegressionRows(Lifetimes sample)
    {
        Sample = sample;
        int[] sources = sample.Rows;
        foreach (int row in sample.InDatasetOrder)
        {
            _source = sources[row];
            LikelihoodLayout.LayRow(sample, row, this);
            LikelihoodLayout.LayWindow(sample, row, this);
        }
    }

    public Lifetimes Sample { get; }

    public IEnumerable<(Rows Terms, List<int> Sources)> Kinds => _byLoss.OfType<(Rows, List<int>)>();

    public double LogJacobian => -_byLoss[Loss.Density.Index]?.Terms.WeightedLogTime() ?? 0;

    public void AddDensity(double t, double weight) => Add(Loss.Density, t, 0, weight);

    public void AddMass(double lower, double upper, double weight)
    {
        Loss loss = Loss.OfMass(lower, upper);
        Add(loss, loss == Loss.Cdf ? upper : lower, upper, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Loss loss, double time, double second, double weight)
    {
        (Rows terms, List<int> sources) = _byLoss[loss.Index] ??= New(loss);
        terms.Add(time, second, weight);
        sources.Add(_source);
    }

    private (Rows, List<int>) New(Loss loss)
    {
        var terms = new Rows(loss);
        terms.Reserve(Sample.Count);
        return (terms, new(Sample.Count));
    }
}
