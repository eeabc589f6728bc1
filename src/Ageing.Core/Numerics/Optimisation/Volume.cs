namespace Ageing.Numerics.Optimisation;

/// <summary>The size of a small determinant.</summary>
internal static class Volume
{
    // A vector with less than this share of its length outside the others' span lies in it, but for rounding.
    private const double Dependent = 1e-7;

    /// <summary>
    /// The log of the volume that some vectors span, by Gram and Schmidt's process; −∞ if they are flat.
    /// </summary>
    public static double Log(double[][] vectors)
    {
        // Each component is first brought to one scale, since they may have any units.
        double[] units = [.. vectors[0].Select((_, i) => vectors.Max(vector => Abs(vector[i])))];
        double log = units.Sum(unit => Math.Log(unit));
        List<double[]> basis = [];
        foreach (double[] vector in vectors)
        {
            double[] rest = [.. vector.Zip(units, (component, unit) => component / unit)];
            double whole = Sqrt(Dot(rest, rest));
            foreach (double[] direction in basis)
            {
                double overlap = Dot(rest, direction);
                for (int i = 0; i < rest.Length; i++)
                    rest[i] -= overlap * direction[i];
            }
            double length = Sqrt(Dot(rest, rest));
            if (!(length > Dependent * whole))
                return double.NegativeInfinity;
            basis.Add(Array.ConvertAll(rest, component => component / length));
            log += Math.Log(length);
        }
        return log;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}
