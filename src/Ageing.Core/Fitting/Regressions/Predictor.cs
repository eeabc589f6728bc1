using System.Text;
using Ageing.Laws.Formulas;

namespace Ageing;

/// <summary>A term of a regression: a column, or an expression in columns. A column of text is a factor.</summary>
public sealed record Predictor
{
    internal Predictor(Expression formula) => Formula = formula;

    internal Expression Formula { get; }

    /// <summary>The columns in it, in the order in which they are written.</summary>
    internal List<string> Columns
    {
        get
        {
            List<string> columns = [];
            Value<Real>(Formula, Collect);
            return columns;

            Real Collect(string column)
            {
                columns.Add(column);
                return 1;
            }
        }
    }

    /// <summary>A column as it is.</summary>
    public static Predictor Column(string name) => new(new ColumnExpression(name));

    /// <summary>A column whose values are levels, even if they are numbers.</summary>
    public static Predictor Factor(string name) => new(new FactorExpression(name));

    /// <summary>11604.518/(c + 273.15) for a column c in °C, so that the coefficient is in eV.</summary>
    public static Predictor Arrhenius(string name) => new(new ArrheniusExpression(new ColumnExpression(name)));

    /// <summary>The natural logarithm of a column.</summary>
    public static Predictor Log(string name) => new(new CallExpression(MathFunction.Log, [new ColumnExpression(name)]));

    /// <summary>This term to a power.</summary>
    public Predictor Power(double exponent) =>
        new(
            new PowerExpression(
                Formula,
                exponent < 0 ? new NegationExpression(new NumberExpression(-exponent)) : new NumberExpression(exponent)
            )
        );

    /// <summary>The product of two terms: their interaction.</summary>
    public Predictor Times(Predictor other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new(new ProductExpression([.. Operands(Formula), .. Operands(other.Formula)]));
    }

    /// <summary>The term as a script spells it.</summary>
    public override string ToString() => Formula.ToString();

    /// <summary>The factors of a product, or else the expression itself.</summary>
    internal static ValueList<Operand> Operands(Expression formula) =>
        formula is ProductExpression product ? product.Factors : [new(false, formula)];

    internal static T Value<T>(Expression formula, Func<string, T> column)
        where T : IReal<T> =>
        Arithmetic.Value(formula, leaf =>
            leaf switch
            {
                ArrheniusExpression heat => ArrheniusExpression.Of(Value(heat.Celsius, column)),
                FactorExpression factor => column(factor.Name),
                _ => column(((ColumnExpression)leaf).Name),
            }
        );

    /// <summary>An expression as a table names it, without the quotes around its columns.</summary>
    internal static string Unquoted(Expression formula)
    {
        string text = formula.ToString();
        var bare = new StringBuilder();
        bool inside = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != '"')
                bare.Append(text[i]);
            else if (inside && i + 1 < text.Length && text[i + 1] == '"')
                bare.Append(text[i++]);
            else
                inside = !inside;
        }
        return bare.ToString();
    }
}
