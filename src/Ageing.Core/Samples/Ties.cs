using System.Runtime.CompilerServices;

namespace Ageing.Samples;

/// <summary>
/// Times that differ only in their last bits, as 0.1 + 0.2 does from 0.3. Left apart, they would put a suspension
/// before the failure that it was recorded with.
/// </summary>
internal static class Ties
{
    // As a share of the time. It covers a spreadsheet's 15 digits, and a difference of readings 1000 times as large.
    private const double LastBits = 1e-12;

    /// <summary>For each value that has near neighbours, the one of them that is written most briefly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Dictionary<double, double> Among(ReadOnlySpan<double> ascending)
    {
        Dictionary<double, double> ties = [];
        for (int first = 0, end = 1; end < ascending.Length; first = end++)
        {
            double reach = ascending[first] * (1 + LastBits);
            while (end < ascending.Length && ascending[end] <= reach)
                end++;
            if (ascending[first] != ascending[end - 1])
                Join([.. ascending[first..end]], ties);
        }
        return ties;
    }

    private static void Join(double[] near, Dictionary<double, double> ties)
    {
        double briefest = near.Distinct().MinBy(value => Exact(value).Length);
        foreach (double value in near)
            ties[value] = briefest;
    }
}
