using Ageing.Laws.Combinators;
using Ageing.Laws.Properties;
using Ageing.Numerics.Differentiation;

namespace Ageing.Laws.Formulas;

/// <summary>
/// Records what a formula reads off a model. A law with a formula is written into the recording, with exact
/// derivatives. Anything that needs an integral is computed on doubles, and differentiated by differences.
/// </summary>
/// <param name="value">Records a number.</param>
internal sealed class Readings(Func<Expression, Term> value)
{
    /// <summary>The law at the time that is read; null unless what is read follows from that alone.</summary>
    public Profile<Term>? Law(MemberExpression member) =>
        member is { Member: FunctionKind kind, Reference: null } && !new TimeFunction(kind).NeedsIntegral
            ? Law(member.Model, value(member.Arguments[0]))
            : null;

    /// <summary>The log of a function of time, from the law there.</summary>
    public Term LogOf(MemberExpression member, Profile<Term> at)
    {
        var function = new TimeFunction((FunctionKind)member.Member);
        Term logTime = Log(value(member.Arguments[0]));
        at = function.IsReversed ? at.Mirror() : at;
        Term exponent = member.Arguments.Count > 1 ? -value(member.Arguments[1]) * at.LogSurvival : 0;
        return function.Kind switch
        {
            FunctionKind.Cdf => at.LogCdf,
            FunctionKind.Survival => at.LogSurvival,
            FunctionKind.Density => at.LogDensity - logTime,
            FunctionKind.Lor => LogSum(at.LogHazard, at.Mirror().LogHazard) - logTime,
            _ when function.IsCumulative => at.LogCumulativeHazard + LogExprel(-exponent),
            _ when function.IsIntensity => at.LogIntensity - LogExprel(exponent),
            _ => at.LogHazard - logTime - exponent,
        };
    }

    /// <summary>The time at which log H has this value.</summary>
    public Term Quantile(ModelTerm model, Term logHazard)
    {
        Term time = Ask(model, nameof(Quantile), logHazard, (law, log) => law.TimeAt(Level.FromLogHazard(log)));

        // Two of Newton's steps from the exact quantile leave its value alone, and give it three derivatives.
        for (int i = 0; i < 2; i++)
        {
            Profile<Term> at = Law(model, time);
            Term step = (logHazard - at.LogCumulativeHazard) / Exp(at.LogIntensity);
            time *= Exp(Term.IfLess(Abs(step), 1, step, 0));
        }
        return time;
    }

    /// <summary>Any reading at all.</summary>
    public Term ByDifferences(MemberExpression member)
    {
        Expression[] parts = [.. member.Parts];
        var routine = new Computed(
            member,
            numbers =>
            {
                return member.Evaluate(Number, model => model.Build(Number));

                double Number(Expression part) => numbers[Array.IndexOf(parts, part)];
            },
            isFlat: false
        );
        return Term.Call(routine, [.. parts.Select(value), 0]);
    }

    private Term Ask(ModelTerm model, string question, Term argument, Func<LifetimeModel, double, double> answer)
    {
        Expression[] parts = [.. model.Numbers];
        var routine = new Computed(
            (model, question),
            numbers => answer(model.Build(part => numbers[Array.IndexOf(parts, part)]), numbers[^1]),
            isFlat: question == nameof(Quantile)
        );
        return Term.Call(routine, [.. parts.Select(value), argument]);
    }

    private Profile<Term> Law(ModelTerm model, Term t) =>
        model switch
        {
            FamilyTerm member => Of(member.Family, t, [.. member.Arguments.Select(value)]),
            FixedModel { Model: FamilyModel member } => Of(member.Family, t, [.. member.Values.Select(p => (Term)p)]),
            CombinedTerm combined when Of(combined, t) is { } whole => whole,
            _ => Profile.Forward(
                Ask(model, "H", t, (law, time) => law.At(time).LogCumulativeHazard),
                Ask(model, "L", t, (law, time) => law.At(time).LogIntensity)
            ),
        };

    // A time that is x itself is known to be positive.
    private static Profile<Term> Of(Family family, Term t, Term[] values) =>
        t.Operation is Operation.Input or Operation.Exp
            ? family.At<Term>(t, values)
            : Profile.IfLess(0, t, family.At<Term>(t, values), Profile<Term>.Before);

    private Profile<Term>? Of(CombinedTerm combined, Term t)
    {
        Term[] numbers = [.. combined.Values.Select(value)];
        Term own = combined.Combinator switch
        {
            Combinator.Inverse => 1 / t,
            Combinator.Scale => t / numbers[0],
            _ => t,
        };
        Profile<Term>[] parts = [.. combined.Models.Select(part => Law(part, own))];
        return combined.Combinator switch
        {
            Combinator.Inverse => parts[0].Mirror(),
            Combinator.Scale => parts[0],
            Combinator.Series => Combine.Series<Term>(parts),
            Combinator.Parallel => Combine.Parallel<Term>(parts),
            Combinator.Mixture => Combine.Mixture<Term>(Array.ConvertAll(numbers, Log), parts),
            Combinator.Limited => Combine.Limited(Log(numbers[0]), parts[0]),
            Combinator.ProportionalHazards => Combine.Proportional(Effect.Hazards, parts[0], Log(numbers[0])),
            Combinator.ProportionalOdds => Combine.Proportional(Effect.Odds, parts[0], Log(numbers[0])),
            Combinator.ProportionalReversed => Combine.Proportional(Effect.Reversed, parts[0], Log(numbers[0])),
            _ => null,
        };
    }

    /// <summary>
    /// A function of doubles that remembers its last answer. It is NaN where the numbers make no model.
    /// </summary>
    /// <param name="subject">What it computes. Two with equal subjects are one step of a tape.</param>
    /// <param name="compute">The function.</param>
    /// <param name="isFlat">Whether it is taken as a constant.</param>
    private sealed class Computed(object subject, Func<double[], double> compute, bool isFlat) : Routine
    {
        private Tuple<double[], double>? _last;

        private object Subject => subject;

        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            if (_last is { } last && arguments.SequenceEqual(last.Item1))
                return last.Item2;
            double[] numbers = [.. arguments];
            try
            {
                return (_last = new(numbers, compute(numbers))).Item2;
            }
            catch (ArgumentException)
            {
                return double.NaN;
            }
        }

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) =>
            isFlat ? 0 : base.Slope(argument, arguments, value);

        public override bool Equals(object? obj) => obj is Computed other && subject.Equals(other.Subject);

        public override int GetHashCode() => subject.GetHashCode();
    }
}
