namespace Ageing.Samples;

/// <summary>
/// The counts of a complete sample with no ties, which depend on its size alone. A thread keeps the last small one, so
/// the replicates of a study share it. Nobody may change its arrays.
/// </summary>
internal sealed class Ranks
{
    private const int MostKept = 1 << 16;

    [ThreadStatic]
    private static Ranks? _last;

    private Ranks(int size)
    {
        (Deaths, AtRisk) = (new double[size], new double[size]);
        for (int i = 0; i < size; i++)
            (Deaths[i], AtRisk[i]) = (1, size - i);
    }

    public double[] Deaths { get; }
    public double[] AtRisk { get; }

    /// <summary>The first curve that was made from them, whose heights serve every other.</summary>
    public ProductLimit? Curve { get; set; }

    public static Ranks Of(int size) =>
        size > MostKept ? new(size)
        : _last?.Deaths.Length == size ? _last
        : _last = new(size);
}
