using Ageing.Fitting.Bounds;

namespace Ageing.Fitting.Populations;

/// <summary>
/// Bounds on a function of several independent fits. Each fit moves it alone, and the distances to their bounds are
/// added in squares on each side (Zou and Donner 2008). For Wald bounds that is the delta method itself.
/// </summary>
internal sealed class JointUncertainty(FittedLaw[] parts) : Uncertainty
{
    // A quantity that a fit hardly moves has no profile to walk along. So a fit whose standard error is below this
    // share of the greatest one widens that fit's bounds in proportion instead.
    private const double Slight = 0.05;

    /// <summary>Null unless every part has bounds.</summary>
    public static JointUncertainty? Of(FittedLaw[] parts) =>
        Array.TrueForAll(parts, part => part.Uncertainty is not null) ? new(parts) : null;

    public override Spread OfParameter(int index)
    {
        int part = 0;
        for (; index >= parts[part].Values.Length; part++)
            index -= parts[part].Values.Length;
        return parts[part].Uncertainty!.OfParameter(index);
    }

    public override (double Lower, double Upper) Of(Func<double[], double> quantity)
    {
        double value = Alone(quantity, 0)(parts[0].Values);
        double[] errors = Errors(quantity);
        double most = errors.Max();
        (double below, double above) = (0, 0);
        int[] slight = [.. Enumerable.Range(0, parts.Length).Where(i => errors[i] < Slight * most)];
        foreach (int i in Enumerable.Range(0, parts.Length).Except(slight))
        {
            (double lower, double upper) = parts[i].Uncertainty!.Of(Alone(quantity, i));
            double weight = 1 + (i == Array.IndexOf(errors, most) ? slight.Sum(j => Square(errors[j] / most)) : 0);
            below += weight * Square(Math.Max(value - lower, 0));
            above += weight * Square(Math.Max(upper - value, 0));
        }
        return (value - Sqrt(below), value + Sqrt(above));
    }

    public override Uncertainty OneSided(double level) =>
        new JointUncertainty(Array.ConvertAll(parts, part => part.OneSided(level)));

    public override double ErrorOf(Func<double[], double> quantity) => Sqrt(Errors(quantity).Sum(Square));

    private double[] Errors(Func<double[], double> quantity) =>
        [.. parts.Select((part, i) => part.Uncertainty!.ErrorOf(Alone(quantity, i)))];

    private Func<double[], double> Alone(Func<double[], double> quantity, int moving) =>
        values => quantity([.. parts.SelectMany((part, i) => i == moving ? values : part.Values)]);
}
