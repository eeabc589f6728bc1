namespace Ageing.Laws.Properties;

/// <summary>Entropies of a model's density, in nats.</summary>
internal static class Entropies
{
    public static double Shannon(LifetimeModel model) => OfDensity(model, log => new(log, -log)).Value;

    public static double Renyi(LifetimeModel model, double order) =>
        order == 1 ? Shannon(model) : LogPowerIntegral(model, order) / (1 - order);

    public static double Tsallis(LifetimeModel model, double order) =>
        order == 1 ? Shannon(model) : Expm1(LogPowerIntegral(model, order)) / (1 - order);

    private static double LogPowerIntegral(LifetimeModel model, double order) =>
        OfDensity(model, log => new(order * log)).LogSize;

    // The density can be infinite at an edge, where the distance to it has few digits left: hence the wide berth.
    private static Scaled OfDensity(LifetimeModel model, Func<double, Scaled> function)
    {
        model = model.Unshifted;
        return Integrals.Between(
            model,
            (t, at) => at.LogDensity.Value < -1e300 ? Scaled.Zero : function(at.LogDensity.Value - Log(t)),
            model.Support.Start,
            model.Support.End,
            closest: 1e-9
        );
    }
}
