namespace Ageing.Numerics.Numbers;

/// <summary>
/// A wide number in two parts: an anchor that is the same at every time, and the distance from it. Each operation
/// finds the new distance as a divided difference (Reps and Rall 2003), with no subtraction. So a formula that tends to
/// a constant keeps every digit of how far it has still to go, however it was written.
/// </summary>
internal readonly record struct Anchored(Wide Anchor, Wide Distance) : IReal<Anchored>
{
    private const double DoubleRounding = 2.3e-16;

    // A constant that is this close is only rounded, which changes the formula and puts no noise into it.
    private const double OnlyRounded = 1e-14;

    // A constant this much smaller than another joins the distance, where it is not lost in the other's error.
    private const double Minor = 1e-6;

    // Within this share of its anchor, a routine is followed along its slope. Either way leaves about 1e-11.
    private const double Straight = 1e-5;

    public bool IsZero => Anchor.IsZero && Distance.IsZero;

    public Wide Whole => Anchor + Distance;

    private Wide Factor => Anchor.RelativeError < OnlyRounded ? Anchor with { Error = 0 } : Anchor;

    /// <summary>A number such as 0.3 or π is taken to have been rounded, and one such as 2.5 is not.</summary>
    public static implicit operator Anchored(double value) =>
        new(value == (float)value ? value : Wide.Inexact(value, DoubleRounding), 0);

    public static Anchored Parameter(double value) => new(value, 0);

    public static Anchored Variable(double value) => new(0, value);

    public static Anchored operator -(Anchored a) => new(-a.Anchor, -a.Distance);

    public static Anchored operator -(Anchored a, Anchored b) => a + -b;

    public static Anchored operator +(Anchored a, Anchored b)
    {
        Wide distance = a.Distance + b.Distance;
        if (a.Anchor.IsWithin(Minor, b.Anchor))
            return new(b.Anchor, distance + a.Anchor);
        if (b.Anchor.IsWithin(Minor, a.Anchor))
            return new(a.Anchor, distance + b.Anchor);
        return new(Cancelled(a.Anchor + b.Anchor, a.Anchor), distance);
    }

    public static Anchored operator *(Anchored a, Anchored b) =>
        new(a.Anchor * b.Anchor, a.Factor * b.Distance + a.Distance * (b.Factor + b.Distance));

    public static Anchored operator /(Anchored a, Anchored b)
    {
        if (!b.IsNear(b.Anchor))
            return new(0, (a.Factor + a.Distance) / (b.Factor + b.Distance));
        Wide distance = (a.Distance - a.Factor / b.Factor * b.Distance) / (b.Factor + b.Distance);
        return new(a.Anchor / b.Anchor, distance);
    }

    public static Anchored Exp(Anchored x)
    {
        if (x.Whole.IsWithin(Minor, 1))
            return new(1, Wide.Expm1(x.Whole));
        return x.IsNear(1) ? Times(Wide.Exp(x.Anchor), Wide.Expm1(x.Distance)) : new(0, Wide.Exp(x.Whole));
    }

    public static Anchored Expm1(Anchored x)
    {
        if (x.IsNear(1))
            return new(Wide.Expm1(x.Anchor), Exp(x with { Distance = 0 }).Whole * Wide.Expm1(x.Distance));
        return x.Whole.Value < -1 ? new(-1, Wide.Exp(x.Whole)) : new(0, Wide.Expm1(x.Whole));
    }

    public static Anchored Log(Anchored x) =>
        x.IsNear(x.Anchor)
            ? new(Cancelled(Wide.Log(x.Anchor), 1), Wide.Log1p(x.Distance / x.Factor))
            : new(0, Wide.Log(x.Whole));

    public static Anchored Log1p(Anchored x) =>
        x.Anchor.IsWithin(Minor, 1) ? new(0, Wide.Log1p(x.Whole)) : Log(1 + x);

    public static Anchored Sqrt(Anchored x) => Exp(0.5 * Log(x));

    public static Anchored LogRatio(Anchored a, Anchored b) => Log(a) - Log(b);

    public static Anchored IfLess(Anchored a, Anchored b, Anchored then, Anchored otherwise) =>
        (a - b).Whole.Digits.High < 0 ? then : otherwise;

    /// <summary>A routine has only a double's digits, but those of its change too.</summary>
    public static Anchored Call(Routine routine, params ReadOnlySpan<Anchored> arguments)
    {
        if (routine.Widely(arguments) is { } own)
            return own;
        Anchored[] all = [.. arguments];
        bool straight = Array.TrueForAll(all, x => x.Distance.IsZero || x.Distance.IsWithin(Straight, x.Anchor));
        if (!straight)
            return new(0, Doubtful(routine, Array.ConvertAll(all, x => x.Whole)));

        Real[] midway = Array.ConvertAll(all, x => (Real)(x.Anchor + 0.5 * x.Distance).Value);
        Wide distance = 0;
        for (int i = 0; i < all.Length; i++)
        {
            if (all[i].Distance.IsZero)
                continue;
            double slope = routine.Slope<Real>(i, midway, Real.Call(routine, midway));
            double bend = Square((all[i].Distance / all[i].Anchor).Value);
            distance += Wide.Inexact(slope, OnlyRounded + bend / 10) * all[i].Distance;
        }
        return new(Doubtful(routine, Array.ConvertAll(all, x => x.Anchor)), distance);
    }

    /// <summary>The sine, so many quarter turns on. Its turning points need the addition formula.</summary>
    public static Anchored Sine(Anchored x, int quarterTurns)
    {
        (Wide anchor, Wide distance) = x.IsNear(1) ? (x.Anchor, x.Distance) : (0, x.Whole);
        (Wide sine, Wide cosine) = (Cancelled(Sin(anchor), 1), Cancelled(Cos(anchor), 1));
        (sine, cosine) = quarterTurns == 0 ? (sine, cosine) : (cosine, -sine);
        Wide half = Sin(0.5 * distance);
        return new(sine, cosine * Sin(distance) - 2 * sine * half * half);

        static Wide Sin(Wide y) => y.IsWithin(1e-16, 1) ? y : Within(Math.Sin(y.Value), y);

        static Wide Cos(Wide y) => Within(Math.Cos(y.Value), y);

        static Wide Within(double value, Wide y) =>
            Wide.Inexact(value, DoubleRounding) + Doubt(y.AbsoluteError + DoubleRounding * Abs(y.Value));
    }

    private static Wide Doubt(double error) => error == 0 ? 0 : Wide.Inexact(error, 1) with { Digits = 0 };

    private static Wide Doubtful(Routine routine, Wide[] arguments)
    {
        double value = routine.Evaluate(Array.ConvertAll(arguments, x => x.Value));
        double share = arguments.Sum(x => x.IsWithin(1, 1) ? x.AbsoluteError : x.RelativeError);
        return Wide.Inexact(value, Routine.Rounding + share);
    }

    private static Anchored Times(Wide anchor, Wide share) => new(anchor, new Anchored(anchor, 0).Factor * share);

    // Constants that cancel to about their rounding were meant to cancel.
    private static Wide Cancelled(Wide anchor, Wide scale) =>
        anchor.RelativeError > 0.01 && anchor.IsWithin(Minor, scale) ? 0 : anchor;

    private bool IsNear(Wide scale) => Distance.IsZero || Distance.IsWithin(0.5, scale);
}
