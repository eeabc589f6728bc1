namespace Ageing.Numerics.Numbers;

/// <summary>A function computed on doubles that states its own partial derivatives, for use in any formula.</summary>
internal abstract class Routine
{
    public abstract double Evaluate(ReadOnlySpan<double> arguments);

    /// <summary>The partial derivative in one argument, given the arguments and the value there.</summary>
    public abstract T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value)
        where T : IReal<T>;
}
