namespace Ageing.Laws.Formulas;

/// <summary>A column of the sample, in a term of a regression.</summary>
internal sealed record ColumnExpression(string Name) : Expression
{
    protected override string Print() => Quoted(Name);
}

/// <summary>A column whose values are levels, even if they are numbers.</summary>
internal sealed record FactorExpression(string Name) : Expression
{
    protected override string Print() => $"factor({Quoted(Name)})";
}

/// <summary>1/(k·T) in 1/eV, from a temperature in °C. Its coefficient is an activation energy.</summary>
internal sealed record ArrheniusExpression(Expression Celsius) : Expression
{
    private const double KelvinsInVolt = 11604.518;
    private const double AbsoluteZero = -273.15;

    public static T Of<T>(T celsius)
        where T : IReal<T> => T.IfLess(AbsoluteZero, celsius, KelvinsInVolt / (celsius - AbsoluteZero), double.NaN);

    protected override string Print() => $"arrhenius({Celsius})";
}
