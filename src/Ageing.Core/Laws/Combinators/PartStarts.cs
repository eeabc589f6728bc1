using Ageing.Laws.Parameters;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Laws.Combinators;

/// <summary>
/// For a mixture or a series. Each start gives each part a stretch of the failures to explain: side by side, one
/// inside another, or drawn at random from a fixed seed.
/// </summary>
internal sealed class PartStarts : StartingRule
{
    private const int RandomStartsForPart = 8;

    // No part starts with a smaller share than this.
    private const double LeastShare = 1e-6;

    // Shares of the failures.
    private static readonly double[] Cuts = [0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.96];
    private static readonly double[] Centres = [0.15, 0.35, 0.5, 0.65, 0.85];

    public override bool IsCostly => true;

    public override double[]? First(Family family, Coordinates coordinates, Outline outline) => null;

    public override IEnumerable<double[]> Further(
        Family family,
        Coordinates coordinates,
        Outline outline,
        Func<double[], double> loss
    )
    {
        var whole = (CombinedFamily)family;
        double[] held = [.. coordinates.Held];
        bool alike = Enumerable.Range(1, whole.Parts.Count - 1).All(i => whole.AreAlike(0, i, held));
        IEnumerable<Stretch[]> planned = Planned(whole.Parts.Count)
            .SelectMany(plan => alike ? [plan] : Rotations(plan));
        return planned
            .Concat(Drawn(whole.Parts.Count))
            .Select(plan => coordinates.Point(Values(whole, plan, held, outline)));
    }

    private static IEnumerable<Stretch[]> Planned(int parts)
    {
        if (parts == 2)
        {
            return
            [
                .. Cuts.Select(cut => (Stretch[])[new(0, cut), new(cut, 1)]),
                .. Centres.Select(centre => (Stretch[])[new(0, 1, Steepness: 0.7), new(centre - 0.12, centre + 0.12)]),
                [new(0, 1, Steepness: 0.5), new(0, 1, Steepness: 2)],
                [new(0, 1, Steepness: 0.3, Weight: 0.2), new(0, 1, Steepness: 1.3)],
            ];
        }
        return from first in Cuts
               from second in Cuts
               where second > first + 0.09
               select (Stretch[])[new(0, first), new(first, second), new(second, 1)];
    }

    private static IEnumerable<Stretch[]> Rotations(Stretch[] plan) =>
        Enumerable.Range(0, plan.Length).Select(turn => (Stretch[])[.. plan[turn..], .. plan[..turn]]);

    private static List<Stretch[]> Drawn(int parts)
    {
        RandomStream random = new StreamAddress(0).Open();
        List<Stretch[]> plans = [];
        while (plans.Count < RandomStartsForPart * parts * (parts - 1))
        {
            var plan = new Stretch[parts];
            for (int i = 0; i < parts; i++)
            {
                (double centre, double reach) = (random.Uniform(), 0.05 + 0.6 * random.Uniform());
                plan[i] = new(
                    Math.Max(centre - reach, 0),
                    Math.Min(centre + reach, 1),
                    Exp(2 * random.Uniform() - 1.2)
                );
            }
            plans.Add(plan);
        }
        return plans;
    }

    private static double[] Values(CombinedFamily whole, Stretch[] plan, double[] held, Outline outline)
    {
        Ladder ladder = outline.Ladder.Value;
        var weights = new double[plan.Length];
        List<double> values = [];
        foreach ((int i, Stretch stretch) in plan.Index())
        {
            // The last stretch also takes the units that are still running.
            double before = stretch.From == 0 ? 0 : ladder.At(stretch.From).Hazard;
            double within = stretch.To == 1 ? 1 : Math.Max(-Expm1(before - ladder.At(stretch.To).Hazard), LeastShare);
            weights[i] = Math.Max(stretch.Weight * Exp(-before) * within, LeastShare);
            Outline own = outline.Between(stretch.From, stretch.To, hazard =>
                whole.ShareCount == 0 ? hazard - before : -Log1p(Math.Max(Expm1(before - hazard) / within, -0.99))
            );
            values.AddRange(
                Placed(whole.Parts[i], held[whole.Places[i]], own with { Shape = stretch.Steepness * own.Shape })
            );
        }
        return [.. weights.Take(whole.ShareCount).Select(weight => weight / weights.Sum()), .. values];
    }

    // A family with no starts of its own takes the best of its grid by how near it comes to the outline.
    private static double[] Placed(Family part, double[] held, Outline outline)
    {
        var own = new Coordinates(part.Parameters, held) { Ceiling = outline.Ceiling };
        double[]? point = part.StartingRule.First(part, own, outline)
            ?? part.StartingRule.Further(part, own, outline, Distance).FirstOrDefault();
        return point is null ? part.Start(outline.Shape) : own.Values(point);

        double Distance(double[] trial)
        {
            Profile<Real> at = part.At<Real>(outline.Time, Real.From(own.Values(trial)));
            return Square(at.LogCumulativeHazard.Value - outline.Level.LogCumulativeHazard)
                + Square(at.LogIntensity.Value - Log(outline.Shape));
        }
    }

    // From one share of the failures to another, with factors for the shape and the share that they suggest.
    private sealed record Stretch(double From, double To, double Steepness = 1, double Weight = 1);
}
