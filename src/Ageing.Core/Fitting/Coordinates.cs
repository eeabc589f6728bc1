namespace Ageing;

/// <summary>
/// Maps a candidate's free parameters to the whole line: a log for one with a lower bound, a logit for one with two.
/// A change of the unit of time only shifts these coordinates, so Newton's path is the same in every unit.
/// </summary>
internal sealed class Coordinates
{
    private readonly Parameter[] _parameters;

    /// <param name="candidate">The family and its held values.</param>
    /// <param name="ceiling">The time by which some unit had failed, which a threshold must stay below.</param>
    public Coordinates(Candidate candidate, double ceiling)
    {
        (Candidate, _parameters) = (candidate, candidate.Family.Parameters);
        Free = [.. Enumerable.Range(0, _parameters.Length).Where(i => double.IsNaN(candidate.Held[i]))];
        Constants = [.. candidate.Held, ceiling];
    }

    public Candidate Candidate { get; }

    /// <summary>The indices of the free parameters.</summary>
    public int[] Free { get; }

    /// <summary>
    /// The held values and then the ceiling: inputs to a tape, which can so serve any values of them.
    /// </summary>
    public double[] Constants { get; }

    public bool HasThreshold => Array.Exists(Free, i => _parameters[i].Unit == Unit.Threshold);

    public T[] Values<T>(ReadOnlySpan<T> point, ReadOnlySpan<T> constants)
        where T : IReal<T>
    {
        T[] values = [.. constants[..^1]];
        for (int i = 0; i < Free.Length; i++)
            values[Free[i]] = Value(_parameters[Free[i]], point[i], constants[^1]);
        return values;
    }

    public double[] Values(ReadOnlySpan<double> point)
    {
        double[] values = Constants[..^1];
        for (int i = 0; i < Free.Length; i++)
            values[Free[i]] = Value(i, point[i]);
        return values;
    }

    public double Value(int coordinate, double position) =>
        Value<Real>(_parameters[Free[coordinate]], position, Constants[^1]);

    /// <summary>How fast a parameter changes with its coordinate.</summary>
    public double Slope(int coordinate, double position) =>
        Value<Dual<Real>>(_parameters[Free[coordinate]], new(position, 1), Constants[^1]).Slope;

    public double[] Point(ReadOnlySpan<double> values)
    {
        var point = new double[Free.Length];
        for (int i = 0; i < point.Length; i++)
        {
            (Parameter parameter, double value) = (_parameters[Free[i]], values[Free[i]]);
            double high = parameter.Unit == Unit.Threshold ? Constants[^1] : parameter.High;
            point[i] =
                double.IsFinite(high) ? Log((value - parameter.Low) / (high - value))
                : double.IsFinite(parameter.Low) ? Log(value - parameter.Low)
                : parameter.Unit == Unit.Unknown ? Math.Asinh(value)
                : value;
        }
        return point;
    }

    private static T Value<T>(Parameter parameter, T position, T ceiling)
        where T : IReal<T> =>
        parameter switch
        {
            { Unit: Unit.Threshold } => ceiling / (1 + Exp(-position)),
            { High: < double.PositiveInfinity } => parameter.Low
                + (parameter.High - parameter.Low) / (1 + Exp(-position)),
            { Low: > double.NegativeInfinity } => parameter.Low + Exp(position),

            // A formula's free parameter may have any size, so its steps grow with it.
            { Unit: Unit.Unknown } => 0.5 * (Expm1(position) - Expm1(-position)),
            _ => position,
        };
}
