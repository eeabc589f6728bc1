using Ageing.Laws.Combinators;
using Ageing.Laws.Properties;
using Ageing.Numerics.Optimisation;

namespace Ageing;

/// <summary>
/// The shortest burn-in whose survivors have a given reliability over a mission. All is NaN if none has.
/// </summary>
public sealed record BurnIn
{
    // The search goes on until H is e to these powers, when hardly a unit is left.
    private static readonly double[] FarDepths = [4, 5, 6];

    private BurnIn(double age, double lost, double reliability) => (Age, Lost, Reliability) = (age, lost, reliability);

    /// <summary>Its length; 0 if new units will do.</summary>
    public double Age { get; }

    /// <summary>The share of units that fail in it.</summary>
    public double Lost { get; }

    /// <summary>The survivors' reliability over the mission.</summary>
    public double Reliability { get; }

    /// <exception cref="ArgumentException">
    /// The reliability is not a share, or the mission is not a positive time.
    /// </exception>
    internal static BurnIn Of(LifetimeModel model, double reliability, double mission)
    {
        Check(reliability, mission);
        double[] ages =
        [
            0,
            .. Shapes.Grid(model.Landmarks.Concat(model.Quantiles(FarDepths).Where(model.IsInside)), 8),
        ];
        int first = Array.FindIndex(ages, age => Margin(age) >= 0);
        if (first < 0)
            return new(double.NaN, double.NaN, double.NaN);
        double found = first == 0 ? 0 : Search.Boundary(age => Margin(age) >= 0, ages[first], ages[first - 1]);
        return new(found, model.Cdf(found), reliability * Exp(Margin(found)));

        double Margin(double age) =>
            age == 0 || double.IsFinite(model.At(age).LogSurvival)
                ? new ResidualModel(model, age).At(mission).LogSurvival.Value - Log(reliability)
                : double.NaN;
    }

    /// <exception cref="ArgumentException">
    /// The reliability is not a share, or the mission is not a positive time.
    /// </exception>
    internal static void Check(double reliability, double mission)
    {
        if (!(reliability is > 0 and < 1 && mission > 0 && double.IsFinite(mission)))
            throw new ArgumentException(
                "the reliability must lie between 0% and 100%, and the mission must be greater than 0"
            );
    }
}
