using Ageing.Laws.Formulas;
using Ageing.Notes;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Ordering;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>Reads the columns that a regression names, and expands its factors.</summary>
internal sealed class DesignBuilder(Regression regression, Lifetimes whole, Effort effort)
{
    private readonly Dataset _dataset = whole.Dataset;
    private readonly Dictionary<Column, Levels> _factors = [];
    private Lifetimes _sample = whole;

    public Design Build()
    {
        string[] names =
        [
            .. regression
                .Sums.SelectMany(terms => terms)
                .SelectMany(term => term.Columns)
                .DistinctBy(name => name.Trim(), StringComparer.OrdinalIgnoreCase),
        ];
        Column[] columns = Array.ConvertAll(names, name => _dataset[name]);
        List<Note> notes = [];

        // The rows are laid out while the columns are read, in the hope that none lacks a value.
        RegressionRows laid = null!;
        var gaps = new int[columns.Length][];
        effort.For(_sample.Count).Do([
            () => laid = new(_sample),
            .. columns.Select((column, i) => (Action)(() => gaps[i] = column.Gaps())),
        ]);
        DropIncomplete(names, gaps, notes);

        List<Regressor> regressors = [];
        foreach ((int sum, ValueList<Predictor> terms) in regression.Sums.Index())
        {
            string prefix = sum == 0 ? "" : regression.Variations[sum - 1].Parameter + ":";
            foreach (Predictor term in terms)
                regressors.AddRange(Expand(term, sum, prefix, room: Limits.Coefficients - regressors.Count));
        }
        notes.AddRange(names.Where(IsNotCelsius).Select(name => new RegressionNotes.NotCelsius(name)));

        int[] rows = _sample.RowsInOrder;
        Effort sized = effort.For(rows.Length);
        Regressor[] measured = [.. sized.Map(regressors, regressor => regressor.Measured(rows))];
        return new(regression, _sample, measured, Repeat.Among(measured, rows, sized), notes)
        {
            Rows = laid.Sample == _sample ? laid : new(_sample),
            Columns = names,
            Factors = [.. _factors.Values],
        };
    }

    private void DropIncomplete(string[] names, int[][] gaps, List<Note> notes)
    {
        Lifetimes all = _sample;
        HashSet<int> lacking = [.. gaps.SelectMany(rows => rows)];
        int[] kept = lacking.Count == 0 ? [] : [.. Enumerable.Range(0, all.Count).Where(IsComplete)];
        if (lacking.Count == 0 || kept.Length == all.Count)
            return;
        string[] faulty = [.. names.Where((_, i) => gaps[i].Length > 0)];
        if (kept.Length == 0)
            throw new AgeingException($"no row has a value of {Listed(faulty.Select(name => $"'{Clipped(name)}'"))}");
        _sample = all.Take(kept);
        notes.Add(all.Lacking([.. faulty], _sample.Rows));

        bool IsComplete(int row) => !lacking.Contains(all.Rows[row]);
    }

    // A product has a regressor for each choice of levels of its factors, other than their first.
    private List<Regressor> Expand(Predictor term, int sum, string prefix, int room)
    {
        ValueList<Operand> operands = Predictor.Operands(term.Formula);
        Levels[] factors = [.. operands.Select(FactorIn).OfType<Levels>()];
        Operand[] numeric = [.. operands.Where(operand => FactorIn(operand) is null)];
        if (factors.Aggregate(1.0, (count, levels) => count * Math.Max(levels.Values.Length - 1, 1)) > room)
            throw TooMany(term.ToString());

        Expression? amount = numeric switch
        {
            [] => null,
            [{ Inverted: false } only] => only.Value,
            [{ Inverted: true }, ..] => new ProductExpression([new(false, new NumberExpression(1)), .. numeric]),
            _ => new ProductExpression([.. numeric]),
        };
        double[]? amounts = amount is null ? null : Amounts(amount);
        IEnumerable<Mark[]> choices = [[]];
        foreach (Levels levels in factors)
        {
            // A factor with one level gives a constant, which is then named as one.
            IEnumerable<int> others = Enumerable.Range(0, levels.Values.Length).Skip(levels.Values.Length > 1 ? 1 : 0);
            choices = [.. from marks in choices from level in others select (Mark[])[.. marks, new(levels, level)]];
        }
        return [.. choices.Select(marks => new Regressor(prefix + Name(marks), sum, amount, amounts, marks))];

        string Name(Mark[] marks)
        {
            List<string> parts = [.. marks.Select(mark => $"{mark.Condition.Column}={mark.Condition.Text}")];
            if (amount is not null)
                parts.Insert(FactorIn(operands[0]) is null ? 0 : parts.Count, Predictor.Unquoted(amount));
            return string.Join(" * ", parts);
        }
    }

    private Levels? FactorIn(Operand operand)
    {
        string? name = operand switch
        {
            (false, FactorExpression factor) => factor.Name,
            (false, ColumnExpression column) when _dataset[column.Name] is { Numbers: null, IsMostlyNumbers: false } =>
                column.Name,
            _ => null,
        };
        if (name is null)
            return null;
        if (!_factors.TryGetValue(_dataset[name], out Levels? levels))
            _factors[_dataset[name]] = levels = Levels.Of(_sample, name, Limits.Coefficients + 1)
                ?? throw TooMany(Quoted(name));
        return levels;
    }

    private double[] Amounts(Expression amount)
    {
        List<string> names = [.. new Predictor(amount).Columns.Distinct()];
        double[][] columns = [.. names.Select(Numbers)];
        double[] amounts = amount is ColumnExpression ? columns[0] : Computed(amount, names, columns);
        (double least, double most) = amount is ColumnExpression ? _dataset[names[0]].Range : Extremes.Of(amounts);
        foreach (int row in double.IsFinite(most - least) ? [] : _sample.RowsInOrder)
        {
            if (double.IsFinite(amounts[row]))
                continue;
            string values = Condition.Labels(names.Select((name, i) => new Condition(name, columns[i][row])));
            throw new AgeingException($"{_sample.PlaceOf(row)}: the term {amount} is not a finite number at {values}");
        }
        return amounts;
    }

    private double[] Computed(Expression amount, List<string> names, double[][] columns)
    {
        Term[] inputs = Term.Inputs(names.Count);
        var tape = new Tape([Predictor.Value(amount, name => inputs[names.IndexOf(name)])]);
        var amounts = new double[columns.Length > 0 ? columns[0].Length : _sample.RowsInOrder[^1] + 1];
        new TapeRunner(tape, 0).Map([], columns, amounts.Length, amounts);
        return amounts;
    }

    private double[] Numbers(string name)
    {
        Column column = _dataset[name];
        if (column.Numbers is { } numbers)
            return numbers;
        (int row, string text) = column.FirstText;
        string cure = column.IsMostlyNumbers
            ? $"mend it, or write factor({Quoted(name)}) if the values are levels"
            : "a column of text can only stand alone, or multiply other terms";
        throw new AgeingException(
            $"{_sample.PlaceOf(row)}: '{Clipped(text)}' in the column '{Clipped(name)}' is not a number; {cure}"
        );
    }

    private bool IsNotCelsius(string name)
    {
        string[] words = _dataset[name]
            .Name.ToUpperInvariant()
            .Split([' ', '_', '.', '(', ')', '[', ']', '°'], StringSplitOptions.RemoveEmptyEntries);
        return words
                is [.., "K" or "F" or "KELVIN" or "KELVINS" or "FAHRENHEIT" or "DEGF" or "DEGK" or "TEMPK" or "TEMPF"]
            && regression.ToString().Contains(Predictor.Arrhenius(name).ToString(), StringComparison.Ordinal);
    }

    private static AgeingException TooMany(string term) =>
        new(
            $"with {Clipped(term)}, the model has more than the limit of {Limits.Coefficients} coefficients; "
                + "a factor has one for each level, so is it a column of ids?"
        );
}
