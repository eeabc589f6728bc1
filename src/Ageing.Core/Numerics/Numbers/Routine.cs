namespace Ageing.Numerics.Numbers;

/// <summary>A function computed on doubles that states its own partial derivatives, for use in any formula.</summary>
internal abstract class Routine
{
    /// <summary>The relative error that a routine is taken to have.</summary>
    public const double Rounding = 5e-16;

    /// <summary>The same number, taken as a constant by any derivative.</summary>
    public static T Frozen<T>(T x)
        where T : IReal<T> => T.Call(Constant.Only, x);

    public abstract double Evaluate(ReadOnlySpan<double> arguments);

    /// <summary>
    /// The partial derivative in one argument, given the arguments and the value there. By default it is a central
    /// difference, which loses three digits each time.
    /// </summary>
    public virtual T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value)
        where T : IReal<T> => T.Call(new Difference(this, argument), arguments);

    /// <summary>The value on wide numbers, where a double's range or its slope would not do; otherwise null.</summary>
    public virtual Anchored? Widely(ReadOnlySpan<Anchored> arguments) => null;

    private sealed class Constant : Routine
    {
        public static Constant Only { get; } = new();

        public override double Evaluate(ReadOnlySpan<double> arguments) => arguments[0];

        public override T Slope<T>(int argument, ReadOnlySpan<T> arguments, T value) => 0;
    }

    private sealed class Difference(Routine whole, int argument) : Routine
    {
        private const double Step = 1e-3;

        private (Routine, int) Key => (whole, argument);

        public override double Evaluate(ReadOnlySpan<double> arguments)
        {
            double[] moved = [.. arguments];
            double centre = moved[argument];
            double step = Step * (centre == 0 ? 1 : Abs(centre));
            return (8 * (At(1) - At(-1)) - (At(2) - At(-2))) / (12 * step);

            double At(int steps)
            {
                moved[argument] = centre + steps * step;
                return whole.Evaluate(moved);
            }
        }

        public override bool Equals(object? obj) => obj is Difference other && Key.Equals(other.Key);

        public override int GetHashCode() => Key.GetHashCode();
    }
}
