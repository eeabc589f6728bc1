using Ageing.Samples;

namespace Ageing.Laws.Combinators;

/// <summary>The combinators, named as a script spells them.</summary>
internal enum Combinator
{
    Inverse,
    Scale,
    Series,
    Parallel,
    Order,
    Mixture,
    Weighted,
    Residual,
    ProportionalHazards,
    ProportionalOdds,
    ProportionalReversed,
    Limited,
}

/// <summary>A model built from others. Its constructor refuses numbers that break the combinator's rule.</summary>
internal abstract class Combination : LifetimeModel
{
    private protected Combination(params LifetimeModel[] parts)
    {
        Parts = parts.Length > 0 ? parts : throw new ArgumentException("at least one model is needed");
        (PartsSize, Depth) = (parts.Sum(part => part.Size), 1 + parts.Max(part => part.Depth));
        Accuracy = parts.Max(part => part.Accuracy);
        if (PartsSize > Limits.Terms)
            throw new ArgumentException($"this model expands to more than the limit of {Grouped(Limits.Terms)} terms");
        if (Depth > Limits.Nesting)
            throw new ArgumentException($"this model is nested deeper than the limit of {Limits.Nesting}");
    }

    internal override long Size => PartsSize + 1;
    internal override int Depth { get; }
    internal override IEnumerable<Family> Families => Parts.SelectMany(part => part.Families);
    internal override double Accuracy { get; }

    internal override bool IsLimited => Array.Exists(Parts, part => part.IsLimited);
    internal override IEnumerable<double> Edges => Parts.SelectMany(part => part.Edges).Select(Carry).Distinct();

    internal LifetimeModel[] Parts { get; }
    private protected long PartsSize { get; }

    internal override double Anchor =>
        Log(Carry(Parts[0].Middle)) is var log && double.IsFinite(log) ? log : 0;

    private protected override IEnumerable<double> PartLandmarks =>
        Parts.Take(50).SelectMany(part => part.Landmarks).Select(Carry);

    /// <summary>How the combinator is written.</summary>
    public static string Usage(Combinator combinator) =>
        Spelling.Of(combinator)
        + combinator switch
        {
            Combinator.Inverse => "(M)",
            Combinator.Scale => "(M, c)",
            Combinator.Order => "(k, n, M)",
            Combinator.Mixture => "(0.3, A, 0.7, B, …)",
            Combinator.Weighted => "(M, alpha)",
            Combinator.Residual => "(M, t)",
            Combinator.Limited => "(share, M)",
            Combinator.Series or Combinator.Parallel => "(A, B, …)",
            _ => "(M, ratio)",
        };

    /// <summary>Whether each of so many arguments is a model or a number; null if the count is wrong.</summary>
    public static bool[]? Layout(Combinator combinator, int count) =>
        (combinator, count) switch
        {
            (Combinator.Inverse, 1) => [true],
            (Combinator.Scale or Combinator.Weighted or Combinator.Residual, 2) => [true, false],
            (Combinator.ProportionalHazards or Combinator.ProportionalOdds or Combinator.ProportionalReversed, 2) =>
            [
                true,
                false,
            ],
            (Combinator.Limited, 2) => [false, true],
            (Combinator.Order, 3) => [false, false, true],
            (Combinator.Series or Combinator.Parallel, > 0) => [.. Enumerable.Repeat(true, count)],
            (Combinator.Mixture, > 0) when count % 2 == 0 => [.. Enumerable.Range(0, count).Select(i => i % 2 == 1)],
            _ => null,
        };

    public static LifetimeModel Create(Combinator combinator, LifetimeModel[] models, double[] numbers) =>
        combinator switch
        {
            Combinator.Inverse => new InverseModel(models[0]),
            Combinator.Scale => new ScaledModel(models[0], numbers[0]),
            Combinator.Series => new SystemModel(models, parallel: false),
            Combinator.Parallel => new SystemModel(models, parallel: true),
            Combinator.Order => new OrderModel(numbers[0], numbers[1], models[0]),
            Combinator.Mixture => new MixtureModel(numbers, models),
            Combinator.Weighted => new WeightedModel(models[0], numbers[0]),
            Combinator.ProportionalHazards => new ProportionalModel(models[0], Effect.Hazards, numbers[0]),
            Combinator.ProportionalOdds => new ProportionalModel(models[0], Effect.Odds, numbers[0]),
            Combinator.ProportionalReversed => new ProportionalModel(models[0], Effect.Reversed, numbers[0]),
            Combinator.Limited => new LimitedModel(numbers[0], models[0]),
            _ => new ResidualModel(models[0], numbers[0]),
        };

    private protected Profile<Real>[] PartsAt(double t) => Array.ConvertAll(Parts, part => part.At(t));

    /// <summary>Takes a time on a part's clock to this model's.</summary>
    private protected virtual double Carry(double t) => t;

    private protected static LifetimeModel Unlimited(LifetimeModel part, string combinator) =>
        part.IsLimited ? throw new ArgumentException($"{combinator} needs a law under which every unit fails") : part;

    private protected static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentException($"{name} must be greater than 0, not {Exact(value)}");
}
