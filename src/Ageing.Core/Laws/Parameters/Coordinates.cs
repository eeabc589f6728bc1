using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Parameters;

/// <summary>
/// Maps the free parameters to the whole line: a log for one with a bound, a logit for one with two. A change
/// of the unit of time only shifts these coordinates, so Newton's path is the same in every unit. Immutable.
/// </summary>
internal sealed record Coordinates
{
    private readonly double[] _held;

    /// <param name="parameters">Every parameter.</param>
    /// <param name="held">The value at which each is held; NaN for one that is free.</param>
    public Coordinates(Parameter[] parameters, IEnumerable<double> held)
    {
        (Parameters, _held) = (parameters, [.. held]);
        Free = [.. Enumerable.Range(0, parameters.Length).Where(i => double.IsNaN(_held[i]))];
        Pattern = string.Concat(Free.Select(i => (char)i));
    }

    public Parameter[] Parameters { get; }
    public ReadOnlySpan<double> Held => _held;

    /// <summary>The indices of the free parameters.</summary>
    public int[] Free { get; }

    /// <summary>Equal for coordinates that have the same parameters free, and so can share a recording.</summary>
    public string Pattern { get; }

    /// <summary>The time by which some unit had failed, which a threshold must stay below.</summary>
    public double Ceiling { get; init; }

    public Coordinates Holding(int index, double value) =>
        new(Parameters, _held.Select((held, i) => i == index ? value : held)) { Ceiling = Ceiling };

    /// <summary>The parameter that a coordinate stands for.</summary>
    public Parameter ParameterAt(int coordinate) => Parameters[Free[coordinate]];

    /// <summary>
    /// Every parameter's value. The constants are arguments so that one recording serves any of them.
    /// </summary>
    public T[] Values<T>(ReadOnlySpan<T> point, ReadOnlySpan<T> held, T ceiling)
        where T : IReal<T>
    {
        T[] values = [.. held];
        for (int i = 0; i < Free.Length; i++)
            values[Free[i]] = Value(ParameterAt(i), point[i], ceiling);
        return values;
    }

    public double[] Values(ReadOnlySpan<double> point)
    {
        double[] values = [.. _held];
        for (int i = 0; i < Free.Length; i++)
            values[Free[i]] = Value(i, point[i]);
        return values;
    }

    /// <summary>For each coordinate, every parameter's value with its derivative along that coordinate.</summary>
    public Dual<Real>[][] ValuesWithSlopes(double[] point)
    {
        var directions = new Dual<Real>[point.Length][];
        for (int k = 0; k < point.Length; k++)
        {
            directions[k] = Array.ConvertAll(Values(point), value => (Dual<Real>)value);
            directions[k][Free[k]] = new(Value(k, point[k]), Slope(k, point[k]));
        }
        return directions;
    }

    public double Value(int coordinate, double position) => Value<Real>(ParameterAt(coordinate), position, Ceiling);

    /// <summary>How fast a parameter changes with its coordinate.</summary>
    public double Slope(int coordinate, double position) =>
        Value<Dual<Real>>(ParameterAt(coordinate), new(position, 1), Ceiling).Slope;

    public double[] Point(ReadOnlySpan<double> values)
    {
        var point = new double[Free.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = Position(ParameterAt(i), values[Free[i]]);
        return point;
    }

    private double Position(Parameter parameter, double value) =>
        parameter switch
        {
            { Unit: Unit.Threshold } => Log(value / (Ceiling - value)),
            { Low: double.NegativeInfinity, High: < double.PositiveInfinity } => -Log(parameter.High - value),
            { High: < double.PositiveInfinity } => Log((value - parameter.Low) / (parameter.High - value)),
            { Low: > double.NegativeInfinity } => Log(value - parameter.Low),
            { Unit: Unit.Unknown } => Math.Asinh(value),
            _ => value,
        };

    private static T Value<T>(Parameter parameter, T position, T ceiling)
        where T : IReal<T> =>
        parameter switch
        {
            { Unit: Unit.Threshold } => ceiling / (1 + Exp(-position)),
            { Low: double.NegativeInfinity, High: < double.PositiveInfinity } => parameter.High - Exp(-position),
            { High: < double.PositiveInfinity } => parameter.Low
                + (parameter.High - parameter.Low) / (1 + Exp(-position)),
            { Low: > double.NegativeInfinity } => parameter.Low + Exp(position),

            // A formula's free parameter may have any size, so its steps grow with it.
            { Unit: Unit.Unknown } => 0.5 * (Expm1(position) - Expm1(-position)),
            _ => position,
        };
}
