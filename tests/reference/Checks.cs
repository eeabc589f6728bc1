using System.Globalization;
using Ageing.Plans.Statements;
using Ageing.Scripts;

namespace Ageing.Reference;

/// <summary>What the reference tests share.</summary>
internal static class Checks
{
    private static readonly Dictionary<string, double[]> Constants = Directory
        .GetFiles(AppContext.BaseDirectory, "constants-*.csv")
        .SelectMany(File.ReadLines)
        .Select(line => line.Split(';'))
        .ToDictionary(
            cells => cells[0],
            cells => Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture))
        );

    public static Lifetimes Bearings { get; } = LifetimeFile.BuiltIn("bearings");

    public static Lifetimes Pumps { get; } = LifetimeFile.Read(Beside("pumps.csv"));

    /// <summary>Values that make_constants.R or make_constants.py wrote under this name.</summary>
    public static double[] Constant(string name) => Constants[name];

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
        ((ModelStatement)new Interpreter(new()).Compile(text).Steps[^1].Statement).Model;
}
