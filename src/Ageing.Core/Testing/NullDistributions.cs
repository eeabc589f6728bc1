using Ageing.Numerics.Special;
using MathNet.Numerics;

namespace Ageing.Testing;

/// <summary>
/// Textbook p-values of the goodness-of-fit statistics, for a model that was fixed before the data were seen.
/// </summary>
internal static class NullDistributions
{
    private const int MostExact = 2500;

    public static double KolmogorovSmirnov(double d, double n)
    {
        if (d >= 1 || d * n <= 0.5)
            return d >= 1 ? 0 : 1;
        if (n <= 1e5 && (n * d * d > 4 || d > 0.5))
            return Math.Min(1, 2 * OneSided(d, (int)n));
        if (n <= MostExact)
            return Math.Clamp(1 - Durbin(d, (int)n), 0, 1);

        // Kolmogorov's limit, with Vrbik's (2018) correction for n.
        double x = d * Sqrt(n),
            sum = 0;
        x += 1 / (6 * Sqrt(n)) + (x - 1) / (4 * n);
        for (int k = 1; k <= 100; k++)
            sum += (k % 2 == 1 ? 2 : -2) * Exp(-2 * k * k * x * x);
        return x < 0.15 ? 1 : Math.Clamp(sum, 0, 1);
    }

    /// <summary>
    /// Marsaglia and Marsaglia (2004). Past A² = 8 their correction for n outweighs the p-value itself.
    /// </summary>
    public static double AndersonDarling(double a, double n)
    {
        if (a > 8)
            return double.IsInfinity(a) ? 0 : Sqrt(3 / (Math.PI * a)) * Exp(-a) * (1 - 7 / (36 * a));
        double x =
            a < 2
                ? Exp(-1.2337141 / a)
                    / Sqrt(a)
                    * Polynomial.Evaluate(a, 2.00012, 0.247105, -0.0649821, 0.0347962, -0.011672, 0.00168691)
                : Exp(-Exp(Polynomial.Evaluate(a, 1.0776, -2.30695, 0.43424, -0.082433, 0.008056, -0.0003146)));
        double knee = 0.01265 + 0.1757 / n,
            low = x / knee,
            middle = (x - knee) / (0.8 - knee);
        double correction =
            x > 0.8 ? Polynomial.Evaluate(x, -130.2137, 745.2337, -1705.091, 1950.646, -1116.36, 255.7844)
            : x < knee ? Sqrt(low) * (1 - low) * (49 * low - 102) * (0.0037 / (n * n) + 0.00078 / n + 0.00006)
            : Polynomial.Evaluate(middle, -0.00022633, 6.54034, -14.6538, 14.458, -8.259, 1.91864)
                * (0.04213 + 0.01365 / n);
        return Math.Clamp(1 - x - correction / n, 0, 1);
    }

    /// <summary>Csörgő and Faraway (1996), equations 1.3 and 1.8. Far out, the limit's leading term.</summary>
    public static double CramerVonMises(double w, double n)
    {
        if (w <= 1 / (12 * n) || w >= n / 3 || w < 0.002)
            return w >= n / 3 ? 0 : 1;
        double farTail = 2 / (Math.Pow(Math.PI, 1.5) * Sqrt(w)) * Exp(-Math.PI * Math.PI * w / 2);
        if (w > 3)
            return farTail;

        double limit = 0,
            correction = 0,
            ratio = Sqrt(Math.PI);
        for (int k = 0; k < 12; ratio *= (k + 0.5) / ++k)
        {
            double m = 2 * k + 1,
                y = 4 * k + 1;
            limit += ratio * Sqrt(y / w) * Damped(0.25, y) / Math.Pow(Math.PI, 1.5);
            double second = m * (Second(y + 2) / 9 + 7 * (Second(y) + Second(y + 4)) / 144) / Math.Pow(w, 0.75);
            double third = (Third(y) / 72 + (m + 2) * (k + 0.5) * Third(y + 4) / 6) / Math.Pow(w, 1.25);
            correction -= ratio * (second + third) / Math.Pow(Math.PI, 1.5);
        }
        double p = 1 - limit * (1 + 1 / (12 * n)) - correction / n;
        return p > 0 ? Math.Min(p, 1) : farTail;

        double Damped(double order, double y) =>
            y * y / (16 * w) is var z && z < 300 ? Exp(-z) * SpecialFunctions.BesselK(order, z) : 0;

        double Second(double y) => Math.Pow(y / (4 * Sqrt(w)), 1.5) * (Damped(0.25, y) + Damped(0.75, y));

        double Third(double y) =>
            Math.Pow(y / (4 * Sqrt(w)), 2.5) * (2 * Damped(0.25, y) + 3 * Damped(0.75, y) - Damped(1.25, y));
    }

    // Birnbaum and Tingey (1951). Far in the tail the two sides almost never both exceed d.
    private static double OneSided(double d, int n)
    {
        double sum = 0;
        for (int j = 0; j < n * (1 - d); j++)
        {
            double share = d + (double)j / n;
            sum += share < 1 ? Exp(GammaFunction.LogChoose(n, j) + (n - j) * Log(1 - share) + (j - 1) * Log(share)) : 0;
        }
        return d * sum;
    }

    // Durbin's (1973) matrix, applied n times to a vector. Entries more than 25 below the band are under 1/25!.
    private static double Durbin(double d, int n)
    {
        int k = (int)(n * d) + 1,
            size = 2 * k - 1;
        double h = k - n * d,
            logScale = 0;
        double[] inner = [.. Enumerable.Range(0, 27).Select(i => 1 / SpecialFunctions.Factorial(i))];
        double[] edge = [.. inner.Select((value, i) => value * (1 - Math.Pow(h, i)))];
        double corner =
            size > 26 ? 0 : inner[size] * (1 - 2 * Math.Pow(h, size) + Math.Pow(Math.Max(2 * h - 1, 0), size));
        double[] vector = new double[size],
            next = new double[size];
        vector[k - 1] = 1;
        for (int step = 1; step <= n; step++)
        {
            for (int i = 0; i < size; i++)
            {
                next[i] = 0;
                for (int j = Math.Max(i - 25, 0); j <= Math.Min(i + 1, size - 1); j++)
                    next[i] +=
                        vector[j]
                        * (i == size - 1 && j == 0 ? corner : (i == size - 1 || j == 0 ? edge : inner)[i - j + 1]);
            }
            double largest = next.Max();
            logScale += Log(largest * step / n);
            for (int i = 0; i < size; i++)
                vector[i] = next[i] / largest;
        }
        return vector[k - 1] * Exp(logScale);
    }
}
