using System.Runtime.CompilerServices;
using Ageing.Numerics.Differentiation;

namespace Ageing.Fitting.Criteria;

/// <summary>Keeps a fit of a user's formula from trusting rows at which doubles cancel or overflow.</summary>
internal static class Care
{
    // The error allowed in a row's loss. That in its derivatives only slows the search.
    private const double Tolerance = 1e-9;
    private const double LooseTolerance = 1e-7;

    private static readonly ConditionalWeakTable<Tape, CarefulTape> Known = [];

    /// <summary>Whether doubles serve at the first and last rows, which lie farthest into the tails.</summary>
    public static bool AreSound(Tape loss, ReadOnlySpan<double> scalars, Rows rows)
    {
        CarefulTape careful = Careful(loss, scalars.Length, Tolerance);
        Span<double> inputs = stackalloc double[scalars.Length + Rows.Width];
        scalars.CopyTo(inputs);
        return careful.IsSound(Row(rows, 0, inputs)) && careful.IsSound(Row(rows, rows.Count - 1, inputs));
    }

    /// <summary>Adds up the rows, with wide numbers for those in either tail that need them.</summary>
    /// <param name="loss">A row's loss.</param>
    /// <param name="runner">Runs the same on doubles, with any derivatives.</param>
    /// <param name="scalars">The inputs that all rows share.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="totals">What is added to.</param>
    public static void Accumulate(
        Tape loss,
        TapeRunner runner,
        ReadOnlySpan<double> scalars,
        Rows rows,
        Span<double> totals
    )
    {
        CarefulTape judge = Careful(loss, scalars.Length, Tolerance);
        CarefulTape wide = Careful(runner.Tape, scalars.Length, LooseTolerance);
        double[] inputs = [.. scalars, .. new double[Rows.Width]];
        var own = new double[totals.Length];
        (int first, int last) = (0, rows.Count - 1);
        while (first <= last && double.IsFinite(totals[0]))
        {
            bool early = !judge.IsSound(Row(rows, first, inputs));
            if (!early && judge.IsSound(Row(rows, last, inputs)))
                break;
            wide.RunWidely(Row(rows, early ? first++ : last--, inputs), own);
            for (int k = 0; k < own.Length; k++)
                totals[k] += own[k];
        }
        runner.Accumulate(scalars, rows.Columns, first, last + 1, totals);
    }

    private static CarefulTape Careful(Tape tape, int scalars, double tolerance) =>
        Known.TryGetValue(tape, out CarefulTape? known)
            ? known
            : Known.GetOrAdd(tape, new CarefulTape(tape, scalars, tolerance));

    private static Span<double> Row(Rows rows, int row, Span<double> inputs)
    {
        for (int k = 0; k < Rows.Width; k++)
            inputs[^(Rows.Width - k)] = row < rows.Columns[k].Length ? rows.Columns[k][row] : 0;
        return inputs;
    }
}
