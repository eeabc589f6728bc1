namespace Ageing.Samples;

/// <summary>
/// The ages at which a unit's failure could have been seen. One that failed outside them would not be in the sample.
/// </summary>
/// <param name="Entry">The age at which it came under observation.</param>
/// <param name="Until">It was seen only because it had failed by this age.</param>
internal readonly record struct Window(double Entry, double Until)
{
    public bool IsWholeLife => Entry == 0 && double.IsPositiveInfinity(Until);
}
