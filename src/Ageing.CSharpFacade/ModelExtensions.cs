using Ageing.Laws.Properties;
using Ageing.Numerics.Randomness;
using Ageing.Plans;
using Ageing.Plans.Statements;
using Ageing.Samples;
using Ageing.Scripts;

namespace Ageing;

/// <summary>The outcome of checking a claim.</summary>
public sealed class CheckResult
{
    internal CheckResult(CheckRow row) => (Holds, Worst, Counterexample) = (row.Holds, row.Worst, row.Counterexample);

    /// <summary>Whether every case was within the tolerance.</summary>
    public bool Holds { get; }

    /// <summary>The largest relative error.</summary>
    public double Worst { get; }

    /// <summary>A simple case that fails; null if none does.</summary>
    public string? Counterexample { get; }
}

/// <summary>What can be asked of a model beyond its own values.</summary>
public static class ModelExtensions
{
    /// <summary>
    /// Draws a sample. A script that starts with the same seed and sample statement draws the same one.
    /// </summary>
    /// <exception cref="ArgumentException">The size is out of range, or does not suit the censoring.</exception>
    public static Lifetimes Sample(this LifetimeModel model, int size, long seed = 1, Censoring? censoring = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, Limits.MostRows);
        LifetimesExtensions.Refuse(censoring?.Objection(size));
        return new Sampler(model, censoring ?? Censoring.None).Draw(size, StreamAddress.First(seed).Open());
    }

    /// <summary>Whether a function of time rises, falls or turns.</summary>
    public static CurveShape ShapeOf(this LifetimeModel model, TimeFunction function) => Shapes.Of(model, function);

    /// <summary>How this model stands to another in a stochastic order.</summary>
    public static OrderVerdict Compare(this LifetimeModel model, LifetimeModel other, StochasticOrder order) =>
        Comparisons.Compare(model, other, order);

    /// <summary>The probability that this strength exceeds an independent stress.</summary>
    public static double Reliability(this LifetimeModel strength, LifetimeModel stress) =>
        Comparisons.Reliability(strength, stress);

    /// <summary>Checks a claim about the model, which it calls M: <c>M.rai(x, 1) == x * M.hazard(x)</c>.</summary>
    /// <param name="model">The model.</param>
    /// <param name="claim">What follows <c>check</c> in a script.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <exception cref="ScriptException">The text is not one valid claim.</exception>
    public static CheckResult Verify(this LifetimeModel model, string claim, CancellationToken cancellation = default)
    {
        var interpreter = new Interpreter(new()) { Cancellation = cancellation };
        interpreter.Name("M", model);
        Step step = interpreter.Only("check ", claim);
        ResultTable table = interpreter.Run(new([step]), "check " + claim).Tables[0];
        return new(CheckStatement.Table.RowsOf(table)[0]);
    }
}
