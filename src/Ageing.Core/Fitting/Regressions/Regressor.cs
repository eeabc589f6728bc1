using System.Runtime.CompilerServices;
using Ageing.Laws.Formulas;
using Ageing.Samples;

namespace Ageing.Fitting.Regressions;

/// <summary>One level of a factor, which a regressor needs a row to have.</summary>
internal sealed record Mark(Levels Levels, int Level)
{
    public Condition Condition => Levels.Values[Level];
}

/// <summary>What one coefficient multiplies: an amount, where the row has certain levels, and otherwise zero.</summary>
/// <param name="Name">The coefficient's name.</param>
/// <param name="Sum">The sum to which it adds: 0 for the effect's, and then those of the parameters that vary.</param>
/// <param name="Amount">The numeric part; null if that is 1.</param>
/// <param name="Amounts">Its value in each row of the dataset.</param>
/// <param name="Marks">The levels.</param>
internal sealed record Regressor(string Name, int Sum, Expression? Amount, double[]? Amounts, Mark[] Marks)
{
    public double Mean { get; init; }

    /// <summary>The standard deviation over the rows, or 1 if it is constant. A search works in this unit.</summary>
    public double Spread { get; init; } = 1;

    public bool IsConstant { get; init; }

    public IEnumerable<string> Columns =>
        Marks.Select(mark => mark.Condition.Column).Concat(Amount is null ? [] : new Predictor(Amount).Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int row)
    {
        foreach (Mark mark in Marks)
        {
            if (mark.Levels.Codes[row] != mark.Level)
                return 0;
        }
        return Amounts?[row] ?? 1;
    }

    /// <summary>Its value under conditions that name all its columns.</summary>
    /// <exception cref="AgeingException">A level is unknown, or the value is undefined.</exception>
    public double Under(Func<string, Condition> given)
    {
        double amount = Amount is null ? 1 : Predictor.Value<Real>(Amount, column => given(column).Number);
        if (!double.IsFinite(amount))
        {
            string place = Condition.Labels(new Predictor(Amount!).Columns.Select(given).Distinct());
            throw new AgeingException($"the term {Amount} is not a finite number at {place}");
        }
        bool applies = Array.TrueForAll(Marks, mark =>
            Levels.Find(mark.Levels.Values, given(mark.Condition.Column)) == mark.Level
        );
        return applies ? amount : 0;
    }

    /// <summary>Writes its distance from an origin, in its own spreads, for some rows of the dataset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<int> rows, double origin, Span<double> distances)
    {
        double unit = 1 / Spread;
        if (Marks.Length == 0 && Amounts is { } amounts)
        {
            for (int i = 0; i < rows.Length; i++)
                distances[i] = (amounts[rows[i]] - origin) * unit;
            return;
        }
        for (int i = 0; i < rows.Length; i++)
            distances[i] = (At(rows[i]) - origin) * unit;
    }

    /// <summary>The same regressor, with its mean and spread over some rows of the dataset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Regressor Measured(int[] rows)
    {
        // Values that differ by less than this share of their size differ only by rounding.
        const double Rounding = 1e-13;
        (double mean, double least, double most) = (0, double.MaxValue, double.MinValue);
        foreach (int row in rows)
        {
            double value = At(row);
            mean += value;
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        mean /= rows.Length;
        double range = most - least;
        if (range <= Rounding * Abs(mean))
            return this with { Mean = least, IsConstant = true };
        double squares = 0;
        double unit = 1 / range;
        foreach (int row in rows)
            squares += Square((At(row) - mean) * unit);
        return this with { Mean = mean, Spread = range * Sqrt(squares / rows.Length) };
    }
}
