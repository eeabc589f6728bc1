namespace Ageing.Numerics.Special;

/// <summary>Lambert's W, in the shifted form that the quantile functions need.</summary>
internal static class LambertW
{
    /// <summary>W(exp(1 + r)) − 1 for r ≥ 0: the root of u + log(1 + u) = r, accurate also for tiny r.</summary>
    public static double AboveOne(double r)
    {
        double u = r < 2 ? r / 2 : r - Log(r);
        for (int i = 0; i < 20 && double.IsFinite(u); i++)
        {
            double step = (u + Log1p(u) - r) * (1 + u) / (2 + u);
            u -= step;
            if (Abs(step) <= 1e-9 * u)
                break;
        }
        return double.IsPositiveInfinity(r) ? r : u;
    }
}
