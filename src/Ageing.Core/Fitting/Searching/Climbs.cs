using Ageing.Numerics.Optimisation;
using Ageing.Samples;

namespace Ageing.Fitting.Searching;

/// <summary>The descents of one search: where they started, where they ended, and which was best.</summary>
internal sealed class Climbs(FitProblem problem, Descent descent)
{
    // Ends whose values differ by less than this are taken to be one.
    private const double Alike = 1e-4;

    // Ridges are walked from at most so many ends, each within this of the best.
    private const int MostWalked = 4;
    private const double WorthWalking = 4;

    // So many descents that doubles may have stopped go on with wide numbers, for so many trials.
    private const int MostResumed = 3;
    private const int ResumedTrials = 40;

    /// <summary>A descent that has moved a coordinate this far is running away.</summary>
    public const double RunAway = 9;

    // A long, bent valley can take several descents to follow.
    private const int MostRenewals = 6;

    private readonly List<Climb> _all = [];
    private double[] _start = [];
    private FitProblem _terrain = problem.Hasty;

    /// <summary>Null until some start has been tried.</summary>
    public Minimum? Best { get; private set; }

    /// <summary>
    /// An ordinary point: where the best descent started or, if starts lie far out, the one nearest to zero.
    /// </summary>
    public double[] Origin =>
        problem.IsRugged
            ? _all.Where(climb => double.IsFinite(climb.End.Value)).MinBy(climb => climb.Start.Sum(Math.Abs))!.Start
            : _start;

    public bool HasNone => Best is null || double.IsInfinity(Best.Value);

    /// <summary>The problem by which starts are screened.</summary>
    public FitProblem Starts => _terrain;

    /// <summary>The distinct ends, best first.</summary>
    public IEnumerable<Minimum> Ends => Distinct().Select(climb => climb.End);

    private double Rival => Best?.Value ?? double.PositiveInfinity;

    public void From(double[] start) => Add(new(start, descent.From(_terrain, start, Rival)));

    /// <summary>
    /// Gives up doubles alone, if no start could be computed with them. False if there is no other way.
    /// </summary>
    public bool TryCare()
    {
        bool changes = _terrain != problem;
        _terrain = problem;
        return changes;
    }

    /// <summary>Starts again from whatever lies along the ridges of the best few ends.</summary>
    public void Explore()
    {
        List<double> walked = [];
        while (walked.Count < MostWalked && Ends.FirstOrDefault(IsNew) is { } origin)
        {
            walked.Add(origin.Value);
            foreach (double[] dip in Ridges.Dips(_terrain, origin, descent.Cancellation))
                Add(new(origin.Point, Trailed(descent.From(_terrain, dip, Rival), [origin.Point, .. origin.Trail])));
        }

        bool IsNew(Minimum end) =>
            end.Value < Best!.Value + WorthWalking
            && (end.IsSettled || walked.Count == 0)
            && !walked.Exists(value => Abs(value - end.Value) < Alike);
    }

    /// <summary>Carries on with the descents that may have stopped too soon.</summary>
    public void Finish()
    {
        for (
            int i = 0;
            i < MostRenewals && descent.Explores && problem.IsRugged && Best is { IsSettled: false } before;
            i++
        )
        {
            Resume(new(_start, before), _terrain, descent);
            if (Best.Value > before.Value - Alike / 100)
                break;
        }
        if (_terrain == problem)
            return;
        IEnumerable<Climb> stopped = Distinct()
            .Take(descent.Explores ? MostResumed : 1)
            .Where(climb => !climb.End.IsSettled && climb.Length < RunAway);
        foreach (Climb climb in stopped.ToArray())
            Resume(climb, problem, descent with { MostTrials = ResumedTrials });
    }

    public void Prefer(Minimum other) => Best = other;

    private static Minimum Trailed(Minimum end, double[][] earlier) =>
        end.IsSettled ? end : end with { Trail = [.. end.Trail, .. earlier] };

    private void Resume(Climb climb, FitProblem on, Descent how) =>
        Add(climb with { End = Trailed(how.From(on, climb.End.Point), climb.End.Trail) });

    private void Add(Climb climb)
    {
        Minimum found = climb.End;
        if (double.IsFinite(found.Value) && problem.IsSpurious(found.Point))
            return;
        _all.Add(climb);

        // A strict optimum wins a tie. Where the likelihood has a spike, it wins by convention.
        double favour = problem.Spike is null ? 10 * OptimumSearch.Tie : double.MaxValue;
        double margin = (found.IsSettled, Best?.IsSettled) switch
        {
            (true, false) => favour,
            (false, true) => -favour,
            _ => 0,
        };
        if (Best is null || found.Value < Best.Value + margin)
            (_start, Best) = (climb.Start, found);
    }

    private IEnumerable<Climb> Distinct()
    {
        Minimum? last = null;
        foreach (Climb climb in _all.Where(one => double.IsFinite(one.End.Value)).OrderBy(one => one.End.Value))
        {
            if (last is not null && last.IsSettled == climb.End.IsSettled && climb.End.Value < last.Value + Alike)
                continue;
            last = climb.End;
            yield return climb;
        }
    }

    private sealed record Climb(double[] Start, Minimum End)
    {
        public double Length => Start.Zip(End.Point, (from, to) => Abs(to - from)).DefaultIfEmpty().Max();
    }
}
