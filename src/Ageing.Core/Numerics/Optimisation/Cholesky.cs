namespace Ageing.Numerics.Optimisation;

/// <summary>
/// Cholesky's factorisation in place, on a lower triangle stored row by row. Math.NET's allocates and throws when
/// a matrix is not positive definite, which for an optimiser is an everyday event.
/// </summary>
internal static class Cholesky
{
    public static int Size(int order) => order * (order + 1) / 2;

    public static int At(int row, int column) => row >= column ? Size(row) + column : Size(column) + row;

    /// <summary>
    /// Factors, and gives the smallest pivot as a share of its diagonal entry; 0 if not positive definite.
    /// </summary>
    public static double Factor(Span<double> matrix, int order)
    {
        double smallest = 1;
        for (int i = 0; i < order; i++)
        {
            Span<double> row = matrix.Slice(Size(i), i + 1);
            for (int j = 0; j <= i; j++)
            {
                ReadOnlySpan<double> other = matrix.Slice(Size(j), j + 1);
                double sum = row[j];
                for (int k = 0; k < j; k++)
                    sum -= row[k] * other[k];
                if (j == i && !(sum > 0 && double.IsFinite(sum)))
                    return 0;
                smallest = j == i ? Math.Min(smallest, sum / row[i]) : smallest;
                row[j] = j == i ? Sqrt(sum) : sum / other[j];
            }
        }
        return smallest;
    }

    /// <summary>Adds a row to a factor, unless the rows that it has already determine the new one.</summary>
    /// <param name="factor">The factor so far, with room for one more row.</param>
    /// <param name="row">The new row without its diagonal entry. It is replaced by L⁻¹ times itself.</param>
    /// <param name="diagonal">That entry.</param>
    /// <param name="least">The share of it that must be left.</param>
    public static bool Extend(Span<double> factor, Span<double> row, double diagonal, double least)
    {
        SolveLower(factor, row);
        double left = diagonal;
        foreach (double entry in row)
            left -= entry * entry;
        if (!(left > least * diagonal))
            return false;
        row.CopyTo(factor[Size(row.Length)..]);
        factor[At(row.Length, row.Length)] = Sqrt(left);
        return true;
    }

    /// <summary>Replaces b by (L·Lᵀ)⁻¹b.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> b)
    {
        SolveLower(factor, b);
        SolveUpper(factor, b);
    }

    /// <summary>Replaces b by L⁻¹b.</summary>
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> b)
    {
        for (int i = 0; i < b.Length; i++)
        {
            for (int k = 0; k < i; k++)
                b[i] -= factor[Size(i) + k] * b[k];
            b[i] /= factor[Size(i) + i];
        }
    }

    /// <summary>Replaces b by L⁻ᵀb.</summary>
    public static void SolveUpper(ReadOnlySpan<double> factor, Span<double> b)
    {
        for (int i = b.Length - 1; i >= 0; i--)
        {
            b[i] /= factor[Size(i) + i];
            for (int k = 0; k < i; k++)
                b[k] -= factor[Size(i) + k] * b[i];
        }
    }

    /// <summary>The inverse of the factored matrix, as a lower triangle.</summary>
    public static double[] Inverse(ReadOnlySpan<double> factor, int order)
    {
        var inverse = new double[Size(order)];
        Span<double> column = stackalloc double[order];
        for (int i = 0; i < order; i++)
        {
            column.Clear();
            column[i] = 1;
            Solve(factor, column);
            column[..(i + 1)].CopyTo(inverse.AsSpan(Size(i)));
        }
        return inverse;
    }

    public static double LogDeterminant(ReadOnlySpan<double> factor, int order)
    {
        double sum = 0;
        for (int i = 0; i < order; i++)
            sum += 2 * Log(factor[Size(i) + i]);
        return sum;
    }
}
