using Ageing.Notes;
using Ageing.Numerics.Special;

namespace Ageing.Testing;

/// <summary>The three distances between a complete sample's cdf and a model's.</summary>
internal readonly record struct Distances(double Ks, double Ad, double Cvm)
{
    public static Distances None => new(double.NaN, double.NaN, double.NaN);

    public static Distances Between(Lifetimes sample, LifetimeModel model) =>
        sample.IsComplete ? From(sample, model.LogTails(sample.Times)) : None;

    /// <summary>From log F at each row, followed by log S at each.</summary>
    public static Distances From(Lifetimes sample, double[] logs)
    {
        double n = sample.Units,
            before = 0,
            ks = 0,
            ad = 0,
            cvm = 1 / (12 * n);
        for (int i = 0; i < sample.Count; i++)
        {
            // A row of several units stands for that many consecutive ranks.
            double units = sample.CountAt(i),
                share = (before + units / 2) / n,
                cdf = Exp(logs[i]);
            ks = Math.Max(ks, Abs(cdf - share) + units / (2 * n));
            ad -= units * (2 * (share * logs[i] + (1 - share) * logs[sample.Count + i]) + 1);
            cvm += units * (Square(cdf - share) + (units * units - 1) / (12 * n * n));
            before += units;
        }
        return new(ks, ad, cvm);
    }
}

/// <summary>Tests of a model against a complete sample.</summary>
internal static class GoodnessOfFit
{
    /// <param name="test">Which test.</param>
    /// <param name="sample">The data.</param>
    /// <param name="model">The law.</param>
    /// <param name="estimated">How many of its parameters were estimated from these data.</param>
    /// <param name="bins">The classes of chisq, before any are merged.</param>
    public static TestResult Run(TestKind test, Lifetimes sample, LifetimeModel model, int estimated, int? bins)
    {
        if (!sample.IsComplete)
            return TestResult.Impossible(test, new TestNotes.NeedsCompleteData());
        if (test == TestKind.Chisq)
            return ChiSquare(sample, model, estimated, bins);
        if (test is TestKind.WStar or TestKind.AStar)
        {
            var scores = NormalScores.Of(sample, model);
            if (double.IsNaN(scores.WStar))
                return TestResult.Impossible(test, new TestNotes.NoScores());
            return test == TestKind.WStar
                ? new(test, scores.WStar, scores.WStarP)
                : new(test, scores.AStar, scores.AStarP);
        }
        Distances distances = Distances.Between(sample, model);
        return test switch
        {
            TestKind.Ks => new(test, distances.Ks, NullDistributions.KolmogorovSmirnov(distances.Ks, sample.Units)),
            TestKind.Ad => new(test, distances.Ad, NullDistributions.AndersonDarling(distances.Ad, sample.Units)),
            _ => new(test, distances.Cvm, NullDistributions.CramerVonMises(distances.Cvm, sample.Units)),
        };
    }

    /// <summary>What a bootstrap compares: larger is worse. For chisq that is −p, since the classes vary.</summary>
    public static double Severity(TestKind test, Lifetimes sample, LifetimeModel model, int estimated, int? bins) =>
        test switch
        {
            TestKind.Chisq => -ChiSquare(sample, model, estimated, bins).P,
            TestKind.WStar => NormalScores.Of(sample, model).WStar,
            TestKind.AStar => NormalScores.Of(sample, model).AStar,
            TestKind.Ks => Distances.Between(sample, model).Ks,
            TestKind.Ad => Distances.Between(sample, model).Ad,
            _ => Distances.Between(sample, model).Cvm,
        };

    private static TestResult ChiSquare(Lifetimes sample, LifetimeModel model, int estimated, int? bins)
    {
        double n = sample.Units;
        int count = bins ?? (int)Math.Ceiling(2 * Math.Pow(n, 0.4));
        List<(double Observed, double Expected)> classes = [];
        double observed = 0,
            opening = 1;
        for (int j = 1, row = 0; j <= count; j++)
        {
            double edge = j == count ? double.PositiveInfinity : sample.Times[^1] * j / count;
            for (; row < sample.Count && sample.Times[row] < edge; row++)
                observed += sample.CountAt(row);

            // A class closes once it expects five, provided that five are still expected beyond it.
            double survival = j == count ? 0 : model.Survival(edge);
            if (j == count || (n * (opening - survival) >= 5 && n * survival >= 5))
            {
                classes.Add((observed, n * (opening - survival)));
                (observed, opening) = (0, survival);
            }
        }

        double statistic = classes.Sum(one => Square(one.Observed - one.Expected) / one.Expected);
        int degrees = classes.Count - 1 - estimated;
        return degrees > 0
            ? new(TestKind.Chisq, statistic, IncompleteGamma.ChiSquareTail(statistic, degrees), degrees)
            : new(TestKind.Chisq, statistic, double.NaN, note: new TestNotes.NoDegrees(classes.Count));
    }
}
