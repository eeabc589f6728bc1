using Ageing.Laws;
using Ageing.Notes;

namespace Ageing.Fitting.Criteria;

/// <summary>Where a failure stands among so many units.</summary>
internal readonly record struct Ranked(double Rank, double Units, Family Family)
{
    /// <summary>The mean share failed at this rank.</summary>
    public double Share => Rank / (Units + 1);

    /// <summary>The middle of the sample cdf's step.</summary>
    public double Middle => (Rank - 0.5) / Units;

    public Level Benard => Level.Of((Rank - 0.3) / (Units + 0.4));
}

/// <summary>What a method of estimation adds up, and which data it can use.</summary>
internal sealed record Method(FitMethod Name)
{
    // The methods that rank units need a row for each.
    private const int MostRankedUnits = 20_000_000;

    // The weights put each sum on about the scale of a log-likelihood, where the optimiser's tolerance applies.
    private static readonly Method[] All =
    [
        new(FitMethod.Mle) { Takes = Enum.GetValues<Obstacle>() },
        new(FitMethod.Mps) { Takes = [Obstacle.Suspensions, Obstacle.DelayedEntry] },
        new(FitMethod.Lse) { Loss = Loss.Squares, Target = at => (at.Share, 6) },
        new(FitMethod.Wlse) { Loss = Loss.Squares, Target = at => (at.Share, 1 / (at.Share * (1 - at.Share))) },
        new(FitMethod.Cvm) { Loss = Loss.Squares, Target = at => (at.Middle, 6) },
        new(FitMethod.Ade) { Loss = Loss.AndersonDarling, Target = at => (at.Middle, 2) },
        new(FitMethod.Pce) { Loss = Loss.Quantile, Target = at => (Log(-Log1p(-at.Share)), 1), MeasuresTime = true },
        new(FitMethod.PcePandey) { Loss = Loss.Pandey, Target = at => (at.Share, 1), MeasuresTime = true },
        new(FitMethod.Rrx)
        {
            Loss = Loss.LogQuantile,
            Target = at => (at.Benard.LogCumulativeHazard, 1),
            Takes = [Obstacle.Suspensions],
        },
        new(FitMethod.Rry)
        {
            Loss = Loss.Ordinate,
            Target = at => (at.Family.Ordinate(at.Benard), 1),
            Takes = [Obstacle.Suspensions],
        },
    ];

    /// <summary>For a method that ranks the failures, what each adds.</summary>
    public Loss? Loss { get; private init; }

    /// <summary>For such a method, the value that a failure's loss aims at, and its weight.</summary>
    public Func<Ranked, (double Value, double Weight)>? Target { get; private init; }

    /// <summary>Whether the loss is a squared time, which the weights must then free of its unit.</summary>
    public bool MeasuresTime { get; private init; }

    /// <summary>
    /// Whether the sum is a negative log-likelihood, or as good as one, so its Hessian is information.
    /// </summary>
    public bool IsLikelihood => Loss is null;

    private Obstacle[] Takes { get; init; } = [];

    public static Method Of(FitMethod name) =>
        Array.Find(All, method => method.Name == name) ?? throw new ArgumentException($"there is no method {name}");

    /// <summary>Why the method cannot be applied; null if it can.</summary>
    public Note? Objection(Family family, Lifetimes sample)
    {
        if (Name == FitMethod.PcePandey && family != Catalogue.LomaxInverseExponential)
            return new FitNotes.PandeysFamilyOnly();
        if (sample.FirstObstacle(Takes) is { } obstacle)
            return new FitNotes.MethodCannotUse(Spelling.Of(Name), obstacle);
        bool tooMany = !IsLikelihood && sample.Failures > MostRankedUnits;
        return tooMany ? new FitNotes.TooManyToRank(Spelling.Of(Name), MostRankedUnits) : null;
    }
}
