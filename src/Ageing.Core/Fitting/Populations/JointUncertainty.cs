using Ageing.Fitting.Bounds;

namespace Ageing.Fitting.Populations;

/// <summary>
/// Bounds on a function of several independent fits. Each fit moves it alone, and the distances to their bounds are
/// added in squares on each side (Zou and Donner 2008). For Wald bounds that is the delta method itself.
/// </summary>
internal sealed class JointUncertainty(FittedLaw[] parts) : Uncertainty
{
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
        (double Lower, double Upper)[] own = [.. parts.Select((part, i) => part.Uncertainty!.Of(Alone(quantity, i)))];
        return (
            value - Sqrt(own.Sum(bounds => Square(Math.Max(value - bounds.Lower, 0)))),
            value + Sqrt(own.Sum(bounds => Square(Math.Max(bounds.Upper - value, 0))))
        );
    }

    public override double ErrorOf(Func<double[], double> quantity) =>
        Sqrt(parts.Select((part, i) => Square(part.Uncertainty!.ErrorOf(Alone(quantity, i)))).Sum());

    private Func<double[], double> Alone(Func<double[], double> quantity, int moving) =>
        values => quantity([.. parts.SelectMany((part, i) => i == moving ? values : part.Values)]);
}
