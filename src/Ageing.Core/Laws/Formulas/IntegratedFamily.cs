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
    private readonly FormulaIntegral _integral;

    public IntegratedFamily(Definition definition)
        : base(definition) => _integral = new(definition.Parameters.Count, Integrand, LogIntegrand);

    // Each trial costs a table of integrals.
    internal override StartingRule StartingRule { get; } = new GridStarts(budget: 400);

    private TimeFunction Function => Definition.Function;

    internal override LifetimeModel Bind(double[] values) => new Member(this, values);

    private protected override Profile<Term> Record(Term[] inputs)
    {
        Term[] own = inputs[..Definition.Parameters.Count];
        Term logRate = LogIntegrand([.. own, inputs[^1]]),
            logTime = Log(inputs[^1]);
        if (Function.Kind == FunctionKind.Hazard)
            return FromIntegral(IntegralFrom.Below);
        if (Function.Kind == FunctionKind.Density)
        {
            Term below = Integral(IntegralFrom.Below),
                above = Integral(IntegralFrom.Above);
            Term tail = Trusted(Term.IfLess(below, above, below, above));
            return Profile.FromTail(below - above, logRate - Log(below + above), logRate - Log(tail));
        }

        // Written for rai; ai is its mirror image.
        double alpha = Function.Alpha;
        Profile<Term> reversed;
        if (alpha > 0)
        {
            reversed = FromIntegral(Function.IsReversed ? IntegralFrom.Below : IntegralFrom.Above)
                .RaiseCdf(-Log(alpha));
        }
        else
        {
            Term logLevel = Log(inputs[^2]) + (Function.IsReversed ? -1 : 1) * Integral(IntegralFrom.Zero);
            reversed =
                alpha == 0
                    ? Profile.Reversed(logLevel, logRate)
                    : Profile.Logistic<Term>(logLevel + Log(-alpha), logRate, -Log(-alpha)).Mirror();
        }
        return Function.IsReversed ? reversed : reversed.Mirror();

        Term Integral(IntegralFrom start) => Term.Call(_integral.From(start), [.. own, logTime]);
        Term Trusted(Term integral) => Term.IfLess(integral, 1e-270, double.NaN, integral);
        Profile<Term> FromIntegral(IntegralFrom start) => Profile.FromHazard(Trusted(Integral(start)), logRate);
    }

    private protected override string? Fault(double[] values)
    {
        FormulaIntegral.Table table = _integral.For(values.AsSpan(0, Definition.Parameters.Count));
        if (table.NegativeAt is { } negative)
            return $"is negative at {Place(negative)}";
        if (table.Integral is not { } integral)
            return "is not defined at x = 1";

        double resolved = integral.LastResolved;
        if (!integral.IsResolved && !(At<Real>(Exp(resolved - 1e-9), Real.From(values)).LogSurvival.Value < -20))
            return $"is too rough, or cancels too badly, to be integrated near {Place(resolved)}";

        // Overflow may spoil the formula once no probability is left, but not before.
        if (table.First > -100 && !(At<Real>(Exp(table.First + 1e-9), Real.From(values)).LogCdf.Value < -20))
            return $"is not defined at {Place(table.First - 1)}";
        if (table.Last < 100 && !(At<Real>(Exp(table.Last - 1e-9), Real.From(values)).LogSurvival.Value < -20))
            return $"is not defined at {Place(table.Last + 1)}";

        bool density = Function.Kind == FunctionKind.Density,
            hazard = Function.Kind == FunctionKind.Hazard;
        bool positiveOrder = Function.IsIntensity && Function.Alpha > 0;
        return WrongEnd(IntegralFrom.Below, density || hazard || (positiveOrder && Function.IsReversed))
            ?? WrongEnd(IntegralFrom.Above, density || (positiveOrder && !Function.IsReversed))
            ?? WrongMass();

        string? WrongEnd(IntegralFrom end, bool mustConverge)
        {
            if (double.IsFinite(integral.Beyond(end)) == mustConverge)
                return null;
            string subject = Function.IsIntensity ? "divided by x has an integral" : "has an integral";
            (string does, string must) = mustConverge ? ("diverges", "converge") : ("converges", "diverge");
            string why = !Function.IsIntensity
                ? ""
                : $" when α {(positiveOrder ? ">" : "≤")} 0 (Buono's theorem {(positiveOrder ? "3.2" : "3.1")})";
            return $"{subject} that {does} at x = {(end == IntegralFrom.Below ? "0" : "∞")}, where it must {must}{why}";
        }

        string? WrongMass()
        {
            double mass = integral.At(table.First, IntegralFrom.Below) + integral.At(table.First, IntegralFrom.Above);
            return density && !(Abs(mass - 1) < 1e-6) ? $"integrates to {Rounded(mass, 7)}, not 1" : null;
        }
    }

    // The integrand against log x: an intensity itself, or x times a density or a hazard.
    private Term Integrand(Term[] inputs)
    {
        // A product whose factors overflow and underflow is still known through its log. A negative value
        // is kept, so that it can be reported.
        var rewriter = new Rewriter(Definition.Parameters, inputs);
        Term value = rewriter.Value(Definition.Formula) * (Function.IsIntensity ? 1 : inputs[^1]);
        Term throughLog = Exp(LogIntegrand(inputs));
        return rewriter.IsPositive(Definition.Formula) ? throughLog : Term.IfLess(value, 0, value, throughLog);
    }

    private Term LogIntegrand(Term[] inputs) =>
        new Rewriter(Definition.Parameters, inputs).LogOf(Definition.Formula)
        + (Function.IsIntensity ? 0 : Log(inputs[^1]));

    private sealed class Member(IntegratedFamily family, double[] values) : FamilyModel(family, values)
    {
        internal override double Accuracy => 1e-8;

        private protected override double Anchor =>
            family._integral.For(Values.AsSpan(0, family.Definition.Parameters.Count))
                is { Integral: { } integral } table
            && !family.Function.IsIntensity
                ? Search.Boundary(u => integral.At(u, IntegralFrom.Below) < 0.5, table.First, table.Last)
                : 0;
    }
}
