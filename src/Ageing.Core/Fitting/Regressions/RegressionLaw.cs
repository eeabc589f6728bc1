using Ageing.Fitting.Bounds;
using Ageing.Laws.Combinators;
using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>A fitted regression, with the conditions that have been given so far.</summary>
internal sealed class RegressionLaw : FittedLaw
{
    // The acceleration factors of more sets of conditions than this make too long a note.
    private const int MostFactors = 8;

    private readonly RegressionFitter _fitter;
    private readonly Condition[] _given;

    // Each regressor's value under the conditions, once they are all there.
    private readonly double[]? _amounts;

    public RegressionLaw(RegressionFitter fitter, double[] values, Uncertainty? uncertainty, params Condition[] given)
        : base(values, uncertainty)
    {
        (_fitter, _given) = (fitter, given);
        Lacking = [.. Columns.Where(column => !given.Any(one => one.Concerns(column)))];
        if (Lacking.Count > 0)
            return;
        _amounts = AmountsUnder(given);
        double[] distances =
        [
            .. Design.Regressors.Zip(_amounts, (regressor, amount) => (amount - regressor.Mean) / regressor.Spread),
        ];
        if (Array.Find(Design.Repeats, repeat => !repeat.HoldsAt(distances)) is { } broken)
        {
            string names = Listed(broken.Members.Select(i => Design.Regressors[i].Name));
            throw new AgeingException(
                $"the data cannot tell the life at {Condition.Labels(given)}, for they do not determine {names}"
            );
        }
    }

    public Design Design => _fitter.Design;

    public IReadOnlyList<Condition> Conditions => _given;

    public override IReadOnlyList<string> Columns => Design.Columns;

    public override IReadOnlyList<string> Lacking { get; }

    public override IEnumerable<Note> Caveats =>
        from condition in _given
        where Design.LevelsOf(condition.Column) is null
        let range = Design.RangeOf(condition.Column)
        where condition.Number < range.Least || condition.Number > range.Most
        select new RegressionNotes.Extrapolated(condition.Column, condition.Number, range.Least, range.Most);

    private ShiftedFamily Family => _fitter.Family;

    public override FittedLaw Given(Condition condition)
    {
        if (!Columns.Any(condition.Concerns))
            return this;
        if (Design.LevelsOf(condition.Column) is { } levels)
            condition = levels.Values[Levels.Find(levels.Values, condition)];
        else if (!double.IsFinite(condition.Number))
            throw new AgeingException(
                $"the column '{Clipped(condition.Column)}' holds numbers, and '{Clipped(condition.Text)}' is not one"
            );
        return new RegressionLaw(
            _fitter,
            Values,
            Uncertainty,
            [.. _given.Where(other => !other.Concerns(condition.Column)), condition]
        );
    }

    public override LifetimeModel Bind(double[] parameters) => Bind(parameters, _amounts!);

    /// <summary>The estimated law of a row of the dataset.</summary>
    public LifetimeModel OfRow(int row) =>
        Bind(Values, Array.ConvertAll(Design.Regressors, regressor => regressor.At(row)));

    /// <summary>
    /// How far each of the baseline's parameters moves, on its own scale, to where the regressors have these values.
    /// </summary>
    public double[] Moves(double[] parameters, double[] amounts)
    {
        double[] shifts = Shifts(parameters, amounts);
        double[] moves = _fitter.Absorption is { } absorption
            ? Array.ConvertAll(absorption.Rates(parameters[..Family.Own]), rate => rate == 0 ? 0 : rate * shifts[0])
            : new double[Family.Own];
        for (int i = 0; i < Family.Varied.Length; i++)
            moves[Family.Varied[i]] += shifts[1 + i];
        return moves;
    }

    /// <summary>
    /// The ratio of the life, or of the hazard or odds, here to that at each set of conditions tested.
    /// </summary>
    public Note? Ratios()
    {
        if (Model is null || Family.Varied.Length > 0 || Design.Tested(MostFactors) is not { } tested)
            return null;
        double here = Shifts(Values, _amounts!)[0];
        ValueList<NamedValue> ratios =
        [
            .. from one in tested
            let amounts = AmountsUnder(one.Conditions)
            where !amounts.SequenceEqual(_amounts!)
            select new NamedValue(one.Label, Exp(here - Shifts(Values, amounts)[0])),
        ];
        return ratios.Count == 0
            ? null
            : new RegressionNotes.Factors(RegressionEstimates.Measure(Family.Effect), Condition.Labels(_given), ratios);
    }

    private double[] AmountsUnder(IReadOnlyList<Condition> given) =>
        Array.ConvertAll(Design.Regressors, regressor =>
            regressor.Under(column => given.First(one => one.Concerns(column)))
        );

    private double[] Shifts(double[] parameters, double[] amounts)
    {
        var shifts = new double[Family.Shifts];
        foreach ((int i, Regressor regressor) in Design.Regressors.Index())
            shifts[regressor.Sum] +=
                parameters[Family.Own + i] * ((amounts[i] - _fitter.Origins[i]) / regressor.Spread);
        return shifts;
    }

    // A member of the family itself where there is one, for that has its closed forms and a plain name.
    private LifetimeModel Bind(double[] parameters, double[] amounts)
    {
        if (_fitter.Absorption is not null)
        {
            double[] moved =
            [
                .. Moves(parameters, amounts).Select((move, i) => Family.Parameters[i].Moved(parameters[i], move)),
            ];
            if (moved.Index().All(one => Family.Parameters[one.Index].Allows(one.Item)))
                return Family.Baseline.Bind(moved);
        }
        return Family.Bind([.. parameters[..Family.Own], .. Shifts(parameters, amounts)]);
    }
}
