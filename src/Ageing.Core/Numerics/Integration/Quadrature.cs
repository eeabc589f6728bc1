namespace Ageing.Numerics.Integration;

/// <summary>Adaptive integration that always halves the piece with the largest error.</summary>
internal static class Quadrature
{
    private const int MostSplits = 1500;

    // Errors as shares of the integral of the absolute value: the one aimed at, and the worst that is still given.
    private const double Aim = 1e-11;
    private const double Acceptable = 3e-8;

    /// <summary>The integral across ascending breakpoints; NaN if it cannot be had to eight digits.</summary>
    public static double Integrate(Func<double, double> function, IReadOnlyList<double> breakpoints)
    {
        var pieces = new PriorityQueue<Piece, double>();
        double size = 0,
            error = 0;
        for (int i = 1; i < breakpoints.Count; i++)
            Add(breakpoints[i - 1], breakpoints[i], Rule(breakpoints[i - 1], breakpoints[i]));

        for (int splits = 0; splits < MostSplits && error > Aim * size; splits++)
        {
            Piece worst = pieces.Dequeue();
            size -= Abs(worst.Left) + Abs(worst.Right);
            error -= worst.Error;
            double middle = (worst.From + worst.To) / 2;
            Add(worst.From, middle, worst.Left);
            Add(middle, worst.To, worst.Right);
        }
        double total = pieces.UnorderedItems.Sum(item => item.Element.Left + item.Element.Right);
        return error <= Acceptable * size ? total : double.NaN;

        double Rule(double from, double to) => GaussLegendre.Coarse.Integrate(function, from, to);

        void Add(double from, double to, double whole)
        {
            Interruption.ThrowIfRequested();
            double left = Rule(from, (from + to) / 2),
                right = Rule((from + to) / 2, to);
            var piece = new Piece(from, to, left, right, Abs(left + right - whole));
            size += Abs(left) + Abs(right);
            error += piece.Error;
            pieces.Enqueue(piece, -piece.Error);
        }
    }

    private sealed record Piece(double From, double To, double Left, double Right, double Error);
}
