using Ageing.Numerics.Differentiation;
using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Laws.Formulas;

/// <summary>
/// Finds the ages at which a formula with <c>if</c>, <c>min</c>, <c>max</c> or <c>abs</c> changes its form.
/// </summary>
internal sealed class Pieces
{
    private const int MostJoints = 60;

    // For each choice, a number that changes sign with it.
    private readonly Tape? _choices;

    public Pieces(Definition definition, int parameterCount)
    {
        var rewriter = new Rewriter(definition.Parameters, Term.Inputs(parameterCount + 1));
        Term[] choices = [.. definition.Formula.Descendants().Select(Choice).OfType<Term>().Take(MostJoints)];
        _choices = choices.Length > 0 && definition.Function is not null ? new(choices) : null;
        int time = definition.Parameters.Count;
        ILookup<bool, int[]> conditions = (
            from choice in definition.Formula.Descendants().OfType<IfExpression>()
            let sides = choice.Left.Descendants().Concat(choice.Right.Descendants()).ToArray()
            let variables = sides.OfType<VariableExpression>().Select(one => one.Index).Distinct().ToArray()
            where variables.Length > 1 && variables.Contains(time)
            select (IsPlain: sides.Length == 2, Variables: variables)
        ).ToLookup(one => one.IsPlain, one => one.Variables);
        Switches = [.. conditions[true].Select(variables => variables.Min()).Distinct()];
        HasHiddenJumps = conditions[false].Any();

        Term? Choice(Expression part) =>
            part switch
            {
                _ when Forms.Choice(part) is { } choice => rewriter.Value(choice.Left) - rewriter.Value(choice.Right),
                CallExpression(MathFunction.Abs, [var u]) => rewriter.Value(u),
                _ => null,
            };
    }

    public bool IsOnePiece => _choices is null;

    /// <summary>The parameters that are themselves the age at which one piece gives way to the next.</summary>
    public int[] Switches { get; }

    /// <summary>Whether the parameters move such an age in some less direct way.</summary>
    public bool HasHiddenJumps { get; }

    /// <summary>The ages, ascending. Each choice changes at most once between two of the given times.</summary>
    public double[] Joints(double[] values, double[] times)
    {
        if (_choices is null)
            return [];
        double[] signs = _choices.Map(values, times);
        IEnumerable<double> joints =
            from choice in Enumerable.Range(0, _choices.Outputs.Length)
            from i in Enumerable.Range(1, times.Length - 1)
            let before = signs[choice * times.Length + i - 1]
            let after = signs[choice * times.Length + i]
            where (before < 0 && after >= 0) || (before > 0 && after <= 0)
            select Search.Boundary(t => At(choice, t) * Math.Sign(before) <= 0, times[i], times[i - 1]);
        return [.. joints.Take(MostJoints).Distinct().Order()];

        double At(int choice, double t)
        {
            Span<Real> results = stackalloc Real[choice + 1];
            _choices.Run<Real>(Real.From(values), t, results);
            return results[choice];
        }
    }
}
