using Ageing.Numerics.Special;
using MathNet.Numerics;

namespace Ageing.Testing;

/// <summary>
/// W* and A* of Chen and Balakrishnan (1995). A fitted model turns the times into normal scores, which are standardised
/// and then tested for normality. So, unlike ad and cvm, they allow for the fitting, whatever the family.
/// </summary>
internal readonly record struct NormalScores(double WStar, double AStar)
{
    // Beyond this log of a tail, the inverse error function would underflow.
    private const double LogFar = -600;

    // Table 4.9 of D'Agostino and Stephens (1986): below each limit, log p or else log(1 − p) is a quadratic.
    private static readonly Piece[] ForW =
    [
        new(0.0275, [-13.953, 775.5, -12542.61], IsLower: true),
        new(0.051, [-5.903, 179.546, -1515.29], IsLower: true),
        new(0.092, [0.886, -31.62, 10.897], IsLower: false),
        new(1.1, [1.111, -34.242, 12.832], IsLower: false),
    ];
    private static readonly Piece[] ForA =
    [
        new(0.2, [-13.436, 101.14, -223.73], IsLower: true),
        new(0.34, [-8.318, 42.796, -59.938], IsLower: true),
        new(0.6, [0.9177, -4.279, -1.38], IsLower: false),
        new(10, [1.2937, -5.709, 0.0186], IsLower: false),
    ];

    public static NormalScores None => new(double.NaN, double.NaN);

    public double WStarP => Tail(ForW, WStar);
    public double AStarP => Tail(ForA, AStar);

    public static NormalScores Of(Lifetimes sample, LifetimeModel model)
    {
        if (!sample.IsComplete || sample.Units < 3)
            return None;
        (int count, double n) = (sample.Count, sample.Units);
        double[] scores = model.LogTails(sample.Times);
        (double mean, double squares) = (0, 0);
        for (int i = 0; i < count; i++)
        {
            scores[i] = scores[i] < -LogTwo ? -Score(scores[i]) : Score(scores[count + i]);
            mean += sample.CountAt(i) * scores[i] / n;
        }
        for (int i = 0; i < count; i++)
            squares += sample.CountAt(i) * Square(scores[i] - mean);
        double spread = Sqrt(squares / (n - 1));
        if (!(spread > 0 && double.IsFinite(spread)))
            return None;

        for (int i = 0; i < count; i++)
        {
            double z = (scores[i] - mean) / spread;
            double smaller = Normal.LogSurvival<Real>(Abs(z));
            (scores[i], scores[count + i]) = z < 0 ? (smaller, Log1mExp(smaller)) : (Log1mExp(smaller), smaller);
        }
        var distances = Distances.From(sample, scores);
        return new(distances.Cvm * (1 + 0.5 / n), distances.Ad * (1 + 0.75 / n + 2.25 / (n * n)));
    }

    private static double Score(double logTail) =>
        logTail > LogFar ? Sqrt(2) * SpecialFunctions.ErfcInv(2 * Exp(logTail)) : Normal.UpperQuantile(-logTail);

    // Past the table's end its last value is an upper bound.
    private static double Tail(Piece[] table, double statistic)
    {
        Piece piece = Array.Find(table, one => statistic < one.Limit) ?? table[^1];
        double tail = Exp(Polynomial.Evaluate(Math.Min(statistic, piece.Limit), piece.Coefficients));
        return piece.IsLower ? 1 - tail : tail;
    }

    private sealed record Piece(double Limit, double[] Coefficients, bool IsLower);
}
