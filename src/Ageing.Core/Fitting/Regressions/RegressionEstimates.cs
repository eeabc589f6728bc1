using Ageing.Fitting.Bounds;
using Ageing.Fitting.Searching;
using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Differentiation;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>
/// A regression's solution in the user's terms: the baseline at all terms zero, and each coefficient for one unit.
/// </summary>
internal sealed class RegressionEstimates(RegressionFitter fitter, Solution solution, Uncertainty? uncertainty)
{
    private const int MostRatios = 12;

    private readonly Regressor[] _regressors = fitter.Design.Regressors;
    private readonly double[] _zero = new double[fitter.Design.Regressors.Length];
    private readonly int _own = fitter.Family.Own;

    public RegressionLaw Law { get; } = new(fitter, solution.Values, uncertainty);

    /// <summary>The baseline's parameters, and then the coefficients.</summary>
    public ParameterEstimate[] Parameters =>
        field ??= [.. Enumerable.Range(0, _own + _regressors.Length).Select(Found)];

    // What the search could not determine, the terms that repeat each other, and whatever moves with either.
    private HashSet<int> Unknown => field ??= FindUnknown();

    public static Measure Measure(Effect effect) =>
        effect switch
        {
            Effect.Accelerated => Notes.Measure.Life,
            Effect.Hazards => Notes.Measure.Hazard,
            Effect.Odds => Notes.Measure.Odds,
            _ => Notes.Measure.ReversedHazard,
        };

    /// <summary>The search's notes, and what there is to say of the coefficients.</summary>
    public IEnumerable<Note> Remarks()
    {
        foreach (Repeat repeat in fitter.Design.Repeats)
            yield return new RegressionNotes.Repeats([.. repeat.Members.Select(i => _regressors[i].Name)]);
        if (!solution.HasEstimate)
            yield break;
        foreach ((Parameter declared, ParameterEstimate found) in fitter.Family.Baseline.Parameters.Zip(Parameters))
        {
            if (!double.IsNaN(found.Estimate) && !declared.Allows(found.Estimate))
                yield return new RegressionNotes.BaselineOverflows(found.Name);
        }
        foreach (Note ratio in _regressors.Select(Ratio).OfType<Note>().Take(MostRatios))
            yield return ratio;
    }

    private ParameterEstimate Found(int index)
    {
        string name = index < _own ? fitter.Family.Parameters[index].Name : _regressors[index - _own].Name;
        if (!solution.HasEstimate || Unknown.Contains(index))
            return new(name, double.NaN, Spread.None);
        return index < _own ? Baseline(index) : Coefficient(name, index);
    }

    private ParameterEstimate Coefficient(string name, int index)
    {
        double unit = _regressors[index - _own].Spread;
        Spread spread = uncertainty?.OfParameter(index) ?? Spread.None;
        return new(
            name,
            solution.Values[index] / unit,
            new(spread.Error / unit, spread.Lower / unit, spread.Upper / unit)
        )
        {
            P = uncertainty?.AgainstZero(index, solution.Values[index]) ?? double.NaN,
        };
    }

    private ParameterEstimate Baseline(int index)
    {
        Parameter parameter = fitter.Family.Parameters[index];
        double centre = solution.Values[index];
        double move = Law.Moves(solution.Values, _zero)[index];
        double estimate = parameter.Moved(centre, move);
        if (uncertainty is null)
            return new(parameter.Name, estimate, Spread.None);
        if (move == 0 || double.IsInfinity(parameter.Position(centre)))
        {
            Spread plain = uncertainty.OfParameter(index);
            return new(
                parameter.Name,
                estimate,
                new(plain.Error, parameter.Moved(plain.Lower, move), parameter.Moved(plain.Upper, move))
            );
        }
        (double lower, double upper) = uncertainty.Of(AtZero);
        double slope = parameter.Moved<Dual<Real>>(centre, new(move, 1)).Slope;
        return new(parameter.Name, estimate, new(slope * uncertainty.ErrorOf(AtZero), ValueAt(lower), ValueAt(upper)));

        double AtZero(double[] values) => parameter.Position(values[index]) + Law.Moves(values, _zero)[index];

        double ValueAt(double position) => parameter.Moved(centre, position - parameter.Position(centre));
    }

    private HashSet<int> FindUnknown()
    {
        HashSet<int> unknown = [.. solution.Unidentified];
        foreach (int index in solution.Unidentified.Where(index => index >= _own))
            unknown.UnionWith(MovedBy(i => i == index - _own ? 1 : 0));
        foreach (Repeat repeat in fitter.Design.Repeats)
        {
            unknown.UnionWith(repeat.Members.Select(i => _own + i));
            unknown.UnionWith(MovedBy(i => i == repeat.Index ? 1 : -repeat.Weights[i]));
        }
        return unknown;
    }

    // The baseline's parameters that change, at zero, when the coefficients go in this direction.
    private IEnumerable<int> MovedBy(Func<int, double> direction)
    {
        const double Unchanged = 1e-5;
        double[] along = [.. solution.Values[.._own], .. _regressors.Select((_, i) => direction(i))];
        return Law.Moves(along, _zero).Index().Where(move => Abs(move.Item) > Unchanged).Select(move => move.Index);
    }

    // A coefficient has a ratio of its own if nothing else changes with its column.
    private Note? Ratio(Regressor regressor, int index)
    {
        ParameterEstimate found = Parameters[_own + index];
        if (
            regressor.Sum > 0
            || double.IsNaN(found.Estimate)
            || regressor.Columns.Distinct().ToArray() is not [var column]
        )
            return null;
        IEnumerable<Regressor> others = _regressors.Where(other =>
            !ReferenceEquals(other, regressor) && other.Columns.Any(name => Dataset.AreAlike(name, column))
        );
        if (others.Any(other => other is not { Sum: 0, Amount: null, Marks.Length: 1 } || regressor.Amount is not null))
            return null;

        (double least, double most) = regressor.Marks is [] ? fitter.Design.RangeOf(column) : default;
        (Condition from, Condition to) = regressor.Marks is [var mark, ..]
            ? (mark.Levels.Values[0], mark.Condition)
            : (new Condition(column, most), new Condition(column, least));
        double change = regressor.Under(_ => to) - regressor.Under(_ => from);
        (double one, double other) = (Exp(change * found.Lower), Exp(change * found.Upper));
        var ratio = new Estimate(Exp(change * found.Estimate), Math.Min(one, other), Math.Max(one, other));
        return new RegressionNotes.Ratio(Measure(fitter.Family.Effect), to.Label, from.Label, ratio);
    }
}
