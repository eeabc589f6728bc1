using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;
using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Integration;
using Ageing.Numerics.Optimisation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// A family given by its density, its hazard or an ageing intensity, each of which must be integrated. The
/// intensities follow theorems 3.1 and 3.2 of Buono, Longobardi and Szymkowiak (2022), and their mirror images.
/// </summary>
internal sealed class IntegratedFamily : DefinedFamily
{
    // A density may integrate to 1 within this, so that its constant can be typed in decimals.
    private const double MassSlack = 1e-6;

    // A tail with a log below this is too slight for its formula to matter, as is all beyond the position.
    private const double LogSlight = -20;
    private const double FarOut = 100;

    private readonly TimeFunction _function;
    private readonly FormulaIntegral _integral;

    public IntegratedFamily(Definition definition, TimeFunction function)
        : base(definition)
    {
        _function = function;
        _integral = new(definition.Parameters.Count, Integrand, Positions);
    }

    // A trial may cost a table of integrals.
    internal override StartingRule StartingRule { get; } = new GridStarts(budget: 400);

    private bool IsDensity => _function.Kind == FunctionKind.Density;

    public override double Centre(double[] values)
    {
        IntegralTable table = TableOf(values);
        if (table.Whole is not { } whole || _function.IsIntensity)
            return Stretched(values).Time(0);
        double half = Math.Min(whole.At(table.Last, IntegralFrom.Below) / 2, 0.5);
        return Stretched(values)
            .Time(Search.Boundary(u => whole.At(u, IntegralFrom.Below) < half, table.First, table.Last));
    }

    internal override bool IsSlow(bool densitiesOnly) => !(densitiesOnly && IsDensity);

    internal override bool IsPlainlyValid(double[] values, Outline outline)
    {
        (double[] positions, double[] weights) = Sweep.Around(outline, Stretched(values));
        double[] results = _integral.Signed.Map(values, positions);
        double total = 0;
        for (int i = 0; i < positions.Length; i++)
            total += results[positions.Length + i] < 0 ? double.NaN : weights[i] * Exp(results[i]);
        if (IsDensity)
            return Definition.IsLimited ? total < 1 : Abs(total - 1) < MassSlack;
        (bool diesEarly, bool diesLate) = (results[0] < LogSlight, results[positions.Length - 1] < LogSlight);
        return total > 0
            && diesEarly == MustConverge(IntegralFrom.Below)
            && (diesLate == MustConverge(IntegralFrom.Above) || (diesLate && Definition.IsLimited));
    }

    private protected override Profile<Term> Record(Term[] inputs)
    {
        Term[] own = inputs[..Definition.Parameters.Count];
        var rewriter = new Rewriter(Definition.Parameters, [.. own, inputs[^1]]);
        Term logRate = rewriter.LogOf(Definition.Formula) + (_function.IsIntensity ? 0 : Log(inputs[^1]));
        Term position = Definition.Extent.Record(rewriter).Position(inputs[^1]);
        if (_function.Kind == FunctionKind.Hazard)
            return FromIntegral(IntegralFrom.Below) with { LogDensity = logRate - Integral(IntegralFrom.Below) };
        if (IsDensity)
        {
            (Term below, Term above) = (Integral(IntegralFrom.Below), Integral(IntegralFrom.Above));
            Term lacking = 1 - below - above;
            above += Definition.IsLimited ? Term.IfLess(lacking, MassSlack, 0, lacking) : 0;
            Term tail = Trusted(Term.IfLess(below, above, below, above));

            // The density is the formula itself, so that a fit to complete data needs no integral.
            Profile<Term> at = Profile.FromTail(below - above, logRate - Log(below + above), logRate - Log(tail));
            return at with { LogDensity = logRate };
        }

        // Written for rai; ai is its mirror image.
        double alpha = _function.Alpha;
        Profile<Term> reversed;
        if (alpha > 0)
        {
            reversed = FromIntegral(_function.IsReversed ? IntegralFrom.Below : IntegralFrom.Above)
                .RaiseCdf(-Log(alpha));
        }
        else
        {
            Term logLevel = Log(inputs[^2]) + (_function.IsReversed ? -1 : 1) * Integral(IntegralFrom.Zero);
            reversed =
                alpha == 0
                    ? Profile.Reversed(logLevel, logRate)
                    : Profile.Logistic<Term>(logLevel + Log(-alpha), logRate, -Log(-alpha)).Mirror();
        }
        return _function.IsReversed ? reversed : reversed.Mirror();

        Term Integral(IntegralFrom start) => Term.Call(_integral.From(start), [.. own, position]);
        Term Trusted(Term integral) => Term.IfLess(integral, 1e-270, double.NaN, integral);
        Profile<Term> FromIntegral(IntegralFrom start) => Profile.FromHazard(Trusted(Integral(start)), logRate);
    }

    private protected override string? Fault(double[] values)
    {
        IntegralTable table = TableOf(values);
        Stretch<Real> stretch = Stretched(values);
        CumulativeIntegral? integral = table.Whole;
        if (table.NegativeAt is { } negative)
            return $"is negative at {Place(stretch.Time(negative))}";
        if (integral is null)
            return $"is not defined at {Place(stretch.Time(0))}";

        double resolved = integral.LastResolved;
        if (!integral.IsResolved && !IsSpent(resolved, IntegralFrom.Above))
            return $"is too rough, or cancels too badly, to be integrated near {Place(stretch.Time(resolved))}";

        // A formula may give out once no probability is left, but not before.
        double[] survey = Survey(stretch);
        if (table.First > Math.Max(survey[0], -FarOut) && !IsSpent(table.First, IntegralFrom.Below))
            return $"is not defined at {Place(stretch.Time(table.First - 1))}";
        if (table.Last < Math.Min(survey[^1], FarOut) && !IsSpent(table.Last, IntegralFrom.Above))
            return $"is not defined at {Place(stretch.Time(table.Last + 1))}";

        bool positiveOrder = _function.IsIntensity && _function.Alpha > 0;
        return WrongEnd(IntegralFrom.Below) ?? WrongEnd(IntegralFrom.Above) ?? WrongMass();

        // Judged at the nearest position at which the law is known.
        bool IsSpent(double position, IntegralFrom end)
        {
            double inward = end == IntegralFrom.Below ? 1 : -1;
            for (position += 1e-9 * inward; position > table.First && position < table.Last; position += inward / 2)
            {
                Profile<Real> at = Carefully(stretch.Time(position), values);
                if (!double.IsNaN(at.LogDensity))
                    return (
                            end == IntegralFrom.Below ? at.LogCdf
                            : Definition.IsLimited ? at.LogDensity
                            : at.LogSurvival
                        ) < LogSlight;
            }
            return false;
        }

        string? WrongEnd(IntegralFrom end)
        {
            bool mustConverge = MustConverge(end);
            bool mayStop = end == IntegralFrom.Above && !mustConverge;
            if (double.IsFinite(integral.Beyond(end)) == mustConverge || (mayStop && Definition.IsLimited))
                return null;
            string subject = _function.IsIntensity ? "divided by x has an integral" : "has an integral";
            (string does, string must) = mustConverge ? ("diverges", "converge") : ("converges", "diverge");
            string why = !_function.IsIntensity
                ? ""
                : $" when α {(positiveOrder ? ">" : "≤")} 0 (Buono's theorem {(positiveOrder ? "3.2" : "3.1")})";
            string last = stretch.IsBounded ? Rounded(stretch.End) : "∞";
            string place = end == IntegralFrom.Below ? Rounded(stretch.Start) : last;
            string remedy = mayStop && !stretch.IsBounded ? LimitedRemedy : "";
            return $"{subject} that {does} at x = {place}, where it must {must}{why}{remedy}";
        }

        string? WrongMass()
        {
            double mass = integral.At(table.First, IntegralFrom.Below) + integral.At(table.First, IntegralFrom.Above);
            bool allowed = Abs(mass - 1) < MassSlack || (Definition.IsLimited && mass is > 0 and < 1);
            return IsDensity && !allowed ? $"integrates to {Rounded(mass, 7)}, not 1" : null;
        }
    }

    private bool MustConverge(IntegralFrom end) =>
        _function switch
        {
            { Kind: FunctionKind.Density } => true,
            { Kind: FunctionKind.Hazard } => end == IntegralFrom.Below,
            _ => _function.Alpha > 0 && _function.IsReversed == (end == IntegralFrom.Below),
        };

    private IntegralTable TableOf(double[] values) => _integral.For(values.AsSpan(0, Definition.Parameters.Count));

    private (double[] Survey, double[] Joints) Positions(double[] values)
    {
        Stretch<Real> stretch = Stretched(values);
        return (Survey(stretch), Array.ConvertAll(Joints(values), joint => stretch.Position(joint).Value));
    }

    // A density or a hazard, or an intensity over x, against the position.
    private (Term LogSize, Term Sign) Integrand(Term[] inputs)
    {
        Stretch<Term> stretch = Definition.Extent.Record(new(Definition.Parameters, inputs));
        Term time = stretch.Time(inputs[^1]);
        var rewriter = new Rewriter(Definition.Parameters, [.. inputs[..^1], time]);
        Term logPace = stretch.LogPace(inputs[^1]);
        if (_function.IsIntensity)
            logPace = Definition.Extent.IsWhole ? 0 : logPace - Log(time);
        Expression formula = Definition.Formula;
        Term sign = rewriter.IsPositive(formula) ? 1 : Term.IfLess(rewriter.Value(formula), 0, -1, 1);
        return (rewriter.LogSize(formula) + logPace, sign);
    }
}
