using Ageing.Laws.Combinators;
using Ageing.Laws.Properties;

namespace Ageing.Laws.Formulas;

/// <summary>A model whose numbers may depend on the variables of a check or a formula.</summary>
internal abstract record ModelTerm
{
    /// <summary>Every number in it.</summary>
    public abstract IEnumerable<Expression> Numbers { get; }

    /// <summary>The terms of the families in it.</summary>
    public abstract long Size { get; }

    /// <exception cref="ArgumentException">These values make no model.</exception>
    public abstract LifetimeModel Build(Func<Expression, double> value);

    public abstract override string ToString();
}

internal sealed record FixedModel(LifetimeModel Model) : ModelTerm
{
    public override IEnumerable<Expression> Numbers => [];

    public override long Size => Model.Size;

    public override LifetimeModel Build(Func<Expression, double> value) => Model;

    public override string ToString() => Model.ToString();
}

internal sealed record FamilyTerm(Family Family, ValueList<Expression> Arguments) : ModelTerm
{
    public override IEnumerable<Expression> Numbers => Arguments;

    public override long Size => Family.Size;

    public override LifetimeModel Build(Func<Expression, double> value) => Family.Create([.. Arguments.Select(value)]);

    public override string ToString() => $"{Family}({string.Join(", ", Arguments)})";
}

internal sealed record CombinedTerm(Combinator Combinator, ValueList<ModelTerm> Models, ValueList<Expression> Values)
    : ModelTerm
{
    public override IEnumerable<Expression> Numbers => Models.SelectMany(model => model.Numbers).Concat(Values);

    public override long Size => Models.Sum(model => model.Size);

    public override LifetimeModel Build(Func<Expression, double> value) =>
        Combination.Create(Combinator, [.. Models.Select(model => model.Build(value))], [.. Values.Select(value)]);

    public override string ToString()
    {
        int models = 0,
            numbers = 0;
        IEnumerable<object> arguments = Combination
            .Layout(Combinator, Models.Count + Values.Count)!
            .Select(isModel => isModel ? (object)Models[models++] : Values[numbers++]);
        return $"{Spelling.Of(Combinator)}({string.Join(", ", arguments)})";
    }
}

/// <summary>A number read off a model inside an expression: <c>M.ai(x, a)</c> or <c>M.mean</c>.</summary>
/// <param name="Model">The model.</param>
/// <param name="Member">A <see cref="FunctionKind"/> or a <see cref="ScalarKind"/>.</param>
/// <param name="Arguments">For a function, the time and perhaps α.</param>
/// <param name="Reference">The model G of a G-generalized function.</param>
internal sealed record MemberExpression(
    ModelTerm Model,
    Enum Member,
    ValueList<Expression> Arguments,
    ModelTerm? Reference
) : Expression
{
    public override IEnumerable<Expression> Parts => [.. Model.Numbers, .. Reference?.Numbers ?? [], .. Arguments];

    public override long Size => base.Size + Model.Size + (Reference?.Size ?? 0);

    public double Evaluate(Func<Expression, double> value, Func<ModelTerm, LifetimeModel> build)
    {
        double[] arguments = [.. Arguments.Select(value)];
        if (Member is ScalarKind scalar)
            return new Scalar(scalar, arguments).Of(build(Model));
        var function = new TimeFunction(
            (FunctionKind)Member,
            arguments.ElementAtOrDefault(1),
            Reference is null ? null : build(Reference)
        );
        return arguments[0] >= 0 && double.IsFinite(arguments[0])
            ? function.Of(build(Model), arguments[0])
            : double.NaN;
    }

    protected override string Print() =>
        $"{Model}.{Spelling.Of(Member)}"
        + (
            Arguments.Count == 0 ? "" : $"({string.Join(", ", Arguments)}{(Reference is null ? "" : $", {Reference}")})"
        );
}
