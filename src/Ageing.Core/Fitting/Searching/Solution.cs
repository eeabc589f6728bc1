using Ageing.Laws.Parameters;
using Ageing.Notes;
using Ageing.Numerics.Optimisation;

namespace Ageing.Fitting.Searching;

/// <summary>The outcome of a search for the best parameters, before any bounds are put on them.</summary>
/// <param name="Status">What was found.</param>
/// <param name="Notes">Why, if the status is not ok.</param>
/// <param name="Coordinates">The parameters that were free in the end, less any on a boundary or redundant.</param>
/// <param name="Minimum">Where the search ended, in those coordinates.</param>
internal sealed record Solution(
    FitStatus Status,
    IReadOnlyList<Note> Notes,
    Coordinates? Coordinates = null,
    Minimum? Minimum = null
)
{
    /// <summary>The parameters that the data do not determine.</summary>
    public int[] Unidentified { get; init; } = [];

    /// <summary>How many fewer quantities are identifiable than parameters are free.</summary>
    public int Redundant { get; init; }

    /// <summary>A value for every parameter; empty if there is no estimate.</summary>
    public double[] Values { get; } = Gives(Status) ? Coordinates!.Values(Minimum!.Point) : [];

    /// <summary>
    /// Where the objective falls below the estimate's, or there is none: the least value that it nears.
    /// </summary>
    public double Infimum { get; init; } = double.NaN;

    /// <summary>Whether the objective had not levelled off where that value was found.</summary>
    public bool IsStillFalling { get; init; }

    /// <summary>Beside a local optimum, the values at which the search for a better one ended.</summary>
    public double[]? Beyond { get; init; }

    public bool HasEstimate => Gives(Status);
    public double Value => Minimum?.Value ?? double.PositiveInfinity;

    private static bool Gives(FitStatus status) => status is not (FitStatus.NoMaximum or FitStatus.Failed);
}
