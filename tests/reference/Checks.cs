namespace Ageing.Reference;

/// <summary>What the reference tests share.</summary>
internal static class Checks
{
    public static Lifetimes Bearings { get; } = LifetimeFile.BuiltIn("bearings");

    public static Lifetimes Pumps { get; } = LifetimeFile.Read(Beside("pumps.csv"));

    public static string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);

    public static double RelativeError(double expected, double actual) =>
        expected == actual ? 0 : Math.Abs(actual - expected) / Math.Abs(expected);

    public static void Near(double expected, double actual, double tolerance) =>
        Assert.True(RelativeError(expected, actual) <= tolerance, $"expected {expected:R}, but got {actual:R}");

    public static void AllNear(double[] expected, IEnumerable<double> actual, double tolerance)
    {
        double[] found = [.. actual];
        Assert.Equal(expected.Length, found.Length);
        Assert.All(expected.Zip(found), pair => Near(pair.First, pair.Second, tolerance));
    }

    public static ResultTable Last(string script) => Script.Run(script).Tables[^1];

    public static double[] Column(this ResultTable table, string column) =>
        [.. Enumerable.Range(0, table.Rows.Count).Select(row => table[row, column] as double? ?? double.NaN)];

    public static LifetimeModel Model(string text) =>
        ((Plans.ModelStatement)new Interpreter(new()).Compile(text).Steps[^1].Statement).Model;
}
