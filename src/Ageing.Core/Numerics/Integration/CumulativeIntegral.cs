using Ageing.Numerics.Ordering;

namespace Ageing.Numerics.Integration;

/// <summary>Writes every component of an integrand at every point, one component after another.</summary>
internal delegate void Integrand(double[] points, Span<double> values);

internal enum IntegralFrom
{
    Below,
    Above,
    Zero,
}

/// <summary>
/// The running integral of a non-negative function on the line, tabulated once. Each panel holds a Legendre
/// series, and is narrow enough that the integral keeps its relative accuracy far into a tail. Further components
/// (derivatives in parameters) share the panels of the first.
/// </summary>
internal sealed class CumulativeIntegral
{
    private const int MostPanels = 6000;
    private const double Tiny = 1e-290,
        Huge = 1e290;

    // A panel is split until its last two Legendre terms are this share of its values, and they span this ratio.
    private const double Smooth = 3e-13;
    private const double WidestRatio = 2e4;
    private const double NarrowestPanel = 1e-7;

    // A function that falls more slowly than this at the end of the table has not died away.
    private const double LeastDecay = 4e-3;

    private static readonly (double Node, double Weight)[] Rule = GaussLegendre.Fine.Points;
    private static readonly int Order = Rule.Length;
    private static readonly double[][] Projection = [.. Enumerable.Range(0, Order).Select(ProjectionOnto)];

    // k/(k + 1), for Bonnet's recursion.
    private static readonly double[] Shares = [.. Enumerable.Range(0, Order).Select(k => k / (k + 1.0))];

    private readonly Integrand _integrand;
    private readonly Func<double, double>? _noise;
    private readonly int _components;
    private readonly double[] _nodes = new double[Order];
    private readonly List<double[]> _values = [];
    private readonly List<double> _ends = [];
    private readonly double[] _edges;
    private readonly double[]?[] _series;

    // Each component's running totals at the edges.
    private readonly Totals[] _totals;

    /// <param name="integrand">The function.</param>
    /// <param name="components">How many values it gives at a point.</param>
    /// <param name="breakpoints">Ascending, and with no narrow feature between them.</param>
    /// <param name="noise">The function's relative rounding error at a point, where that is more than usual.</param>
    public CumulativeIntegral(
        Integrand integrand,
        int components,
        IReadOnlyList<double> breakpoints,
        Func<double, double>? noise = null
    )
    {
        (_integrand, _components, _noise) = (integrand, components, noise);
        _ends.Add(breakpoints[0]);
        for (int i = 1; i < breakpoints.Count; i++)
            Cover(breakpoints[i - 1], breakpoints[i], depth: 0);
        _edges = [.. _ends];
        _series = new double[]?[_values.Count * components];
        _totals = [.. Enumerable.Range(0, components).Select(Total)];
    }

    /// <summary>
    /// False if the function has more detail than the table can hold. The integral is NaN from there on.
    /// </summary>
    public bool IsResolved => _values.Count < MostPanels;

    public double LastResolved => _edges[Math.Min(_values.Count, MostPanels)];

    /// <summary>The integral between a starting point and u, signed only when it starts from zero.</summary>
    public double At(double u, IntegralFrom start, int component = 0)
    {
        if (!(u >= _edges[0] && u <= LastResolved))
            return double.NaN;
        int panel = Math.Min(Ascending.CountAtMost(_edges, u), _values.Count) - 1;
        double width = _edges[panel + 1] - _edges[panel],
            x = 2 * (u - _edges[panel]) / width - 1;
        double[] series = _series[panel * _components + component] ??= Series(panel, component);

        // ∫Pₖ from −1 to x is (Pₖ₊₁ − Pₖ₋₁)/(2k + 1), and for k > 0 that vanishes at both ends.
        double previous = 1,
            current = x,
            shared = 0;
        for (int k = 1; k < Order; k++)
        {
            double next = (1 + Shares[k]) * x * current - Shares[k] * previous;
            shared += series[k] * (next - previous);
            (previous, current) = (current, next);
        }
        double[] totals = _totals[component].From(start);
        return start == IntegralFrom.Above
            ? totals[panel + 1] + width / 2 * (series[0] * (1 - x) - shared)
            : totals[panel] + width / 2 * (series[0] * (1 + x) + shared);
    }

    /// <summary>A value that the integral to u is not below, from whole panels alone.</summary>
    public double Least(double u, IntegralFrom start)
    {
        int panel = Math.Clamp(Ascending.CountAtMost(_edges, u), 1, _values.Count) - 1;
        return _totals[0].From(start)[start == IntegralFrom.Above ? panel + 1 : panel];
    }

    /// <summary>The integral beyond the table at one end: infinite unless the function dies away there.</summary>
    public double Beyond(IntegralFrom end) => end == IntegralFrom.Below ? _totals[0].Below[0] : _totals[0].Above[^1];

    private void Cover(double from, double to, int depth)
    {
        Interruption.ThrowIfRequested();
        var values = new double[Order * _components];
        for (int i = 0; i < Order; i++)
            _nodes[i] = from + (to - from) * Rule[i].Node;
        _integrand(_nodes, values);

        if (depth < 40 && IsResolved && NeedsSplit(values.AsSpan(0, Order), from, to, depth))
        {
            Cover(from, (from + to) / 2, depth + 1);
            Cover((from + to) / 2, to, depth + 1);
            return;
        }
        _values.Add(values);
        _ends.Add(to);
    }

    private bool NeedsSplit(ReadOnlySpan<double> values, double from, double to, int depth)
    {
        double least = double.MaxValue,
            most = 0;
        foreach (double value in values)
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        if (!(most > Tiny && least < Huge))
            return false;

        // A tolerance that grows with depth lets a function have a kink, or carry some noise of its own.
        double roughness = Abs(Dot(Projection[^1], values)) + Abs(Dot(Projection[^2], values));
        double tolerance = Smooth * Math.Pow(1.6, depth) + (_noise?.Invoke((from + to) / 2) ?? 0);
        return (most > WidestRatio * least && to - from > NarrowestPanel) || !(roughness < most * tolerance);
    }

    private Totals Total(int component)
    {
        int count = _values.Count,
            zero = Math.Clamp(Ascending.CountBelow(_edges, 0), 0, count);
        double[] below = new double[count + 1],
            above = new double[count + 1],
            fromZero = new double[count + 1];
        var areas = new double[count];
        for (int i = 0; i < count; i++)
            areas[i] = (_edges[i + 1] - _edges[i]) * Dot(Projection[0], _values[i].AsSpan(component * Order, Order));

        below[0] = Remainder(0, 0, Order - 1, component);
        above[count] = Remainder(count - 1, Order - 1, 0, component);
        for (int i = 0; i < count; i++)
        {
            below[i + 1] = below[i] + areas[i];
            above[count - 1 - i] = above[count - i] + areas[count - 1 - i];
        }
        for (int i = zero; i < count; i++)
            fromZero[i + 1] = fromZero[i] + areas[i];
        for (int i = zero - 1; i >= 0; i--)
            fromZero[i] = fromZero[i + 1] - areas[i];
        return new(below, above, fromZero);
    }

    // Continues the end panel's exponential trend.
    private double Remainder(int panel, int outer, int inner, int component)
    {
        double[] values = _values[panel];
        if (values[outer] < Tiny)
            return 0;
        double width = _edges[panel + 1] - _edges[panel],
            gap = width * Rule[0].Node;
        double decay = Log(values[inner] / values[outer]) / (width - 2 * gap);
        return decay > LeastDecay
            ? values[component * Order + outer] * Exp(-decay * gap) / decay
            : double.PositiveInfinity;
    }

    private double[] Series(int panel, int component)
    {
        var series = new double[Order];
        for (int k = 0; k < Order; k++)
            series[k] = Dot(Projection[k], _values[panel].AsSpan(component * Order, Order));
        return series;
    }

    // The weights that give the coefficient of Pₖ, divided by 2k + 1.
    private static double[] ProjectionOnto(int degree) => Array.ConvertAll(Rule, point =>
        {
            double x = 2 * point.Node - 1,
                previous = 0,
                current = 1;
            for (int k = 0; k < degree; k++)
                (previous, current) = (current, ((2 * k + 1) * x * current - k * previous) / (k + 1));
            return point.Weight * current;
        });

    private static double Dot(double[] weights, ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
            sum += weights[i] * values[i];
        return sum;
    }

    private sealed record Totals(double[] Below, double[] Above, double[] Zero)
    {
        public double[] From(IntegralFrom start) =>
            start switch
            {
                IntegralFrom.Below => Below,
                IntegralFrom.Above => Above,
                _ => Zero,
            };
    }
}
