using Ageing.Notes;

namespace Ageing;

/// <summary>A function of time estimated from a sample.</summary>
public sealed class Curve
{
    internal Curve(
        TimeFunction function,
        Estimator estimator,
        double[] times,
        Estimate[] estimates,
        double bandwidth,
        IReadOnlyList<Note> remarks
    )
    {
        (Function, Estimator, Times, Estimates) = (function, estimator, times, estimates);
        (Bandwidth, Remarks) = (bandwidth, remarks);
    }

    /// <summary>What was estimated.</summary>
    public TimeFunction Function { get; }

    /// <summary>The estimator that was used.</summary>
    public Estimator Estimator { get; }

    /// <summary>The times.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The estimate at each time, with pointwise bounds.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The bandwidth; NaN for an estimator that has none.</summary>
    public double Bandwidth { get; }

    /// <summary>Sentences on anything undefined, extrapolated or otherwise not as usual.</summary>
    public IReadOnlyList<string> Notes => Note.Say(Remarks);

    internal IReadOnlyList<Note> Remarks { get; }
}
