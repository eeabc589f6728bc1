using Ageing.Laws.Parameters;
using Ageing.Laws.Properties;

namespace Ageing.Laws.Formulas;

/// <summary>A user's definition of a family: its parameters, and a formula in them and x for one function.</summary>
/// <param name="Name">The family's name.</param>
/// <param name="Parameters">Its parameters.</param>
/// <param name="Function">The function that is given; null for the quantile, whose variable is u.</param>
/// <param name="Formula">That function.</param>
internal sealed record Definition(
    string Name,
    ValueList<Parameter> Parameters,
    TimeFunction? Function,
    Expression Formula
)
{
    /// <summary>The ages at which the formula holds.</summary>
    public Extent Extent { get; init; } = new(null, null);

    /// <summary>Whether the cdf may end below 1.</summary>
    public bool IsLimited { get; init; }

    public string Subject => Function?.ToString() ?? "quantile";

    /// <summary>All that follows the parameters.</summary>
    public string Body => Phrase($"{Subject} = {Formula}", Extent.ToString(), IsLimited ? "limited" : null);

    /// <summary>An intensity of order α ≤ 0 fixes a law only up to a constant, which becomes the parameter k.</summary>
    public static bool AddsConstant(TimeFunction? function) => function is { IsIntensity: true, Alpha: <= 0 };

    public static bool CanDefine(TimeFunction function) =>
        function.Reference is null
        && function.Kind switch
        {
            FunctionKind.Ai or FunctionKind.Rai => true,
            FunctionKind.Cdf or FunctionKind.Survival or FunctionKind.Density => true,
            FunctionKind.Hazard or FunctionKind.Cumhazard => function.IsPlain,
            _ => false,
        };

    public DefinedFamily ToFamily() =>
        Function switch
        {
            null => new QuantileFamily(this),
            { IsProbability: true } or { IsCumulative: true } => new DirectFamily(this, Function.Kind),
            _ => new IntegratedFamily(this, Function),
        };

    public override string ToString() => $"{Name}({string.Join(", ", Parameters.Select(Declare))}) {Body}";

    private static string Declare(Parameter parameter)
    {
        (string name, string low, string high) = (parameter.Name, Exact(parameter.Low), Exact(parameter.High));
        string below = parameter.IncludesHigh ? "<=" : "<";
        return (double.IsFinite(parameter.Low), double.IsFinite(parameter.High)) switch
        {
            (true, true) when parameter.IncludesLow && parameter.IncludesHigh => $"{name} in {low}..{high}",
            (true, true) => $"{low} {(parameter.IncludesLow ? "<=" : "<")} {name} {below} {high}",
            (true, false) => $"{name} {(parameter.IncludesLow ? ">=" : ">")} {low}",
            (false, true) => $"{name} {below} {high}",
            _ => name,
        };
    }
}
