using Ageing.Laws.Properties;

namespace Ageing;

/// <summary>A property of a lifetime law that is a single number.</summary>
public sealed record Scalar
{
    internal Scalar(ScalarKind kind, params double[] arguments)
    {
        (Kind, Arguments) = (kind, new(arguments));
        string[] names = ArgumentNames(kind);
        if (arguments.Length != names.Length)
        {
            throw new ArgumentException(
                names.Length == 0
                    ? $"{Spelling.Of(kind)} takes no argument"
                    : $"{Spelling.Of(kind)}({string.Join(", ", names)}) takes {Counted(names.Length, "argument")}"
            );
        }
        if (BrokenRule(arguments) is { } rule)
            throw new ArgumentException($"in {this}, {rule}");
    }

    /// <summary>E X.</summary>
    public static Scalar Mean { get; } = new(ScalarKind.Mean);

    /// <summary>E (X − E X)².</summary>
    public static Scalar Variance { get; } = new(ScalarKind.Variance);

    /// <summary>The time by which half have failed.</summary>
    public static Scalar Median { get; } = new(ScalarKind.Median);

    /// <summary>The time of highest density.</summary>
    public static Scalar Mode { get; } = new(ScalarKind.Mode);

    /// <summary>The third standardised moment.</summary>
    public static Scalar Skewness { get; } = new(ScalarKind.Skewness);

    /// <summary>The fourth standardised moment: 3 for a normal law.</summary>
    public static Scalar Kurtosis { get; } = new(ScalarKind.Kurtosis);

    /// <summary>Bowley's skewness, from the quartiles.</summary>
    public static Scalar Bowley { get; } = new(ScalarKind.Bowley);

    /// <summary>Moors's kurtosis, from the octiles.</summary>
    public static Scalar Moors { get; } = new(ScalarKind.Moors);

    /// <summary>−∫f log f.</summary>
    public static Scalar Shannon { get; } = new(ScalarKind.Shannon);

    /// <summary>E |X − E X|.</summary>
    public static Scalar MeanDeviation { get; } = new(ScalarKind.MeanDeviation);

    /// <summary>E |X − median|.</summary>
    public static Scalar MedianDeviation { get; } = new(ScalarKind.MedianDeviation);

    internal ScalarKind Kind { get; }
    internal ValueList<double> Arguments { get; }

    /// <summary>The share failed, if this is a quantile or the median.</summary>
    internal double? Share =>
        Kind switch
        {
            ScalarKind.Median => 0.5,
            ScalarKind.Quantile => Arguments[0],
            _ => null,
        };

    /// <summary>Whether the value can never be negative.</summary>
    internal bool IsPositive =>
        Kind
            is not (
                ScalarKind.Skewness
                or ScalarKind.Bowley
                or ScalarKind.Shannon
                or ScalarKind.Renyi
                or ScalarKind.Tsallis
            );

    /// <summary>The time by which this share has failed.</summary>
    public static Scalar Quantile(double probability) => new(ScalarKind.Quantile, probability);

    /// <summary>E X^order, for any real order.</summary>
    public static Scalar Moment(double order) => new(ScalarKind.Moment, order);

    /// <summary>E exp(s·X).</summary>
    public static Scalar MomentGenerating(double s) => new(ScalarKind.Mgf, s);

    /// <summary>log(∫f^order)/(1 − order).</summary>
    public static Scalar Renyi(double order) => new(ScalarKind.Renyi, order);

    /// <summary>(1 − ∫f^order)/(order − 1).</summary>
    public static Scalar Tsallis(double order) => new(ScalarKind.Tsallis, order);

    /// <summary>(E (X/E X)^order − 1)/(order·(order − 1)).</summary>
    public static Scalar GeneralizedEntropy(double order) => new(ScalarKind.GeneralizedEntropy, order);

    /// <summary>The share of all life that the shortest-lived share of units lives.</summary>
    public static Scalar Lorenz(double share) => new(ScalarKind.Lorenz, share);

    /// <summary>The Lorenz curve divided by the share.</summary>
    public static Scalar Bonferroni(double share) => new(ScalarKind.Bonferroni, share);

    /// <summary>The joint density at (x, y) of the r-th and s-th smallest of n lifetimes.</summary>
    public static Scalar Joint(int r, int s, int n, double x, double y) => new(ScalarKind.Joint, r, s, n, x, y);

    /// <summary>∫ x^order·f from 0 to t.</summary>
    public static Scalar IncompleteMoment(double order, double t) => new(ScalarKind.IncompleteMoment, order, t);

    /// <summary>The probability-weighted moment, E Xʳ F(X)ˢ.</summary>
    public static Scalar ProbabilityWeightedMoment(double r, double s) => new(ScalarKind.Pwm, r, s);

    /// <summary>The scalar as a script spells it, with no spaces.</summary>
    public override string ToString() =>
        Spelling.Of(Kind) + (Arguments.Count == 0 ? "" : $"({string.Join(',', Arguments.Select(Exact))})");

    internal static string[] ArgumentNames(ScalarKind kind) =>
        kind switch
        {
            ScalarKind.Quantile or ScalarKind.Lorenz or ScalarKind.Bonferroni => ["p"],
            ScalarKind.Moment or ScalarKind.Renyi or ScalarKind.Tsallis or ScalarKind.GeneralizedEntropy => ["order"],
            ScalarKind.Mgf => ["s"],
            ScalarKind.IncompleteMoment => ["r", "t"],
            ScalarKind.Pwm => ["r", "s"],
            ScalarKind.Joint => ["r", "s", "n", "x", "y"],
            _ => [],
        };

    internal double Of(LifetimeModel model) => ScalarValues.Of(this, model);

    private string? BrokenRule(double[] a) =>
        Kind switch
        {
            _ when !Array.TrueForAll(a, double.IsFinite) => "an argument is not a finite number",
            ScalarKind.Quantile or ScalarKind.Lorenz when a[0] is < 0 or > 1 => "p must lie between 0 and 1",
            ScalarKind.Bonferroni when a[0] is <= 0 or > 1 => "p must be above 0 and at most 1",
            ScalarKind.Renyi or ScalarKind.Tsallis when a[0] <= 0 => "the order must be greater than 0",
            ScalarKind.IncompleteMoment when a[1] < 0 => "t must not be negative",
            ScalarKind.Pwm when a[1] <= -1 => "s must be greater than -1",
            ScalarKind.Joint
                when !(Array.TrueForAll(a[..3], double.IsInteger) && a[0] >= 1 && a[0] < a[1] && a[1] <= a[2]) =>
                "r, s and n must be whole numbers with 1 ≤ r < s ≤ n",
            ScalarKind.Joint when a[3] <= 0 || a[4] <= 0 => "x and y must be greater than 0",
            _ => null,
        };
}
