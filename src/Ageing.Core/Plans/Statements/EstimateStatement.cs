using Ageing.Estimation;
using Ageing.Estimation.Steps;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record EstimateStatement(EstimateProbe Request, Grouping? Per) : Statement
{
    private const string IncidenceName = "incidence";

    private static readonly Layout<Row> Table = new("estimates")
    {
        { "function", row => row.Function },
        { "estimator", row => row.Estimator },
        { "t", row => row.Time },
        { "estimate", row => row.Estimate.Value },
        { "lower", row => row.Estimate.Lower },
        { "upper", row => row.Estimate.Upper },
        { "bandwidth", row => row.Bandwidth },
        { "truth", row => row.Truth },
    };

    /// <summary>Whether each mode's cumulative incidence is wanted too. It has the reading's points.</summary>
    public bool WithIncidence { get; init; }

    public override void Run(Session session)
    {
        List<Note> notes = [];
        List<Group>? groups = Per?.Split(session.Sample, notes);
        List<TablePart<Row>> parts =
            Request.Reading.Quantities.Count == 0
                ? []
                : groups?.ConvertAll(OfGroup) ?? [Of(session, session.Sample, null)];
        if (WithIncidence)
        {
            bool isWhole = Per is null or { IsByMode: true };
            parts.AddRange(
                isWhole
                    ? Incidences(session, session.Sample, null)
                    : groups!
                        .Where(group => group.Sample.Events > 0)
                        .SelectMany(group => Incidences(session, group.Sample, group.Name))
            );
        }
        if (
            Per is not null
            && parts.TrueForAll(part => part.Rows.Count == 0)
            && parts is [{ Notes: [ValueNotes.NotEstimated(var reason)] }, ..]
        )
            throw new AgeingException($"in the group '{Clipped(parts[0].Group!)}', {reason}");
        session.Estimated.AddRange(
            Request
                .Reading.Quantities.Select(one => one.Function)
                .OfType<TimeFunction>()
                .Select(function => (function, Request.Options))
        );
        session.Emit(Table.OfGroups(parts, notes));

        // A group that is too small does not spoil the rest.
        TablePart<Row> OfGroup(Group group)
        {
            try
            {
                return Of(session, group.Sample, group.Name);
            }
            catch (AgeingException unusable)
            {
                return new(group.Name, [], [new ValueNotes.NotEstimated(new Reasons.Refusal(unusable.Message))]);
            }
        }
    }

    public override string ToString() => Phrase(Request.Spell(WithIncidence ? IncidenceName : null), Per?.ToString());

    private IEnumerable<TablePart<Row>> Incidences(Session session, Lifetimes sample, string? level)
    {
        List<Note> notes = [];
        double[] times = Times(new(sample, new(), session.Effort.Cancellation), null, notes);
        if (Array.FindAll(times, t => t > sample.Latest) is [_, ..] late && sample.ProductLimit.Leftover > 0)
            notes.Add(new EstimateNotes.Undefined(IncidenceName, [.. late], new Reasons.Unobserved(sample.Latest)));
        return from curve in Incidence.Of(sample, times, Request.Options.Level)
               let rows = times.Zip(curve.Shares, (t, share) => new Row(IncidenceName, "aj", t, share, double.NaN))
               select new TablePart<Row>(level is null ? curve.Mode : $"{level}, {curve.Mode}", [.. rows], notes);
    }

    private TablePart<Row> Of(Session session, Lifetimes sample, string? group)
    {
        LifetimeModel? truth = session.Truth is { } model && group is null ? Request.Conditioned(model) : null;
        var estimators = new Estimators(sample, Request.Options, session.Effort.Cancellation);
        List<Note> notes = [];
        double[] times = Request.Reading.NeedsPoints ? Times(estimators, truth, notes) : [];
        List<Row> rows = [];
        foreach (Quantity quantity in Request.Reading.Quantities)
        {
            string used = Spelling.Of(Request.EstimatorOf(quantity, Estimators.StepsOf(sample)));
            if (quantity.Function is not { } function)
            {
                Estimate found = estimators.Quantile(quantity.Scalar!.Share!.Value);
                rows.Add(new(quantity.ToString(), used, double.NaN, found, Truth(quantity, double.NaN)));
                notes.AddRange(estimators.Notes(quantity.Scalar, found));
                continue;
            }
            Curve curve = estimators.Curve(function, times);
            for (int i = 0; i < times.Length; i++)
                rows.Add(
                    new(quantity.ToString(), used, times[i], curve.Estimates[i], Truth(quantity, times[i]))
                    {
                        Bandwidth = curve.Bandwidth,
                    }
                );
            notes.AddRange(curve.Remarks);
        }
        return new(group, rows, notes);

        double Truth(Quantity quantity, double t) => truth is null ? double.NaN : quantity.Of(truth, t);
    }

    private double[] Times(Estimators estimators, LifetimeModel? truth, List<Note> notes)
    {
        List<double> unreached = [];
        double[] times = Array.FindAll(PointRange.Resolve(Request.Reading.Points, Percentile), double.IsFinite);
        if (truth is not null && PointRange.Caveat(Request.Reading.Points, truth) is { } caveat)
        {
            notes.Add(caveat);
            return PointRange.Resolve(Request.Reading.Points, truth);
        }
        if (unreached.Count > 0)
            notes.Add(new EstimateNotes.Unreached([.. unreached]));
        if (
            truth is not null
            || !Request.Reading.Points.Any(range => range.IsPercentile)
            || !estimators.LacksPercentiles
        )
            return times;
        notes.Add(new EstimateNotes.PointsAmongFailures());
        return [.. times.Distinct()];

        double Percentile(double p)
        {
            double t = truth?.Quantile(p) ?? estimators.Percentile(p);
            if (!double.IsFinite(t))
                unreached.Add(p);
            return t;
        }
    }

    private sealed record Row(string Function, string Estimator, double Time, Estimate Estimate, double Truth)
    {
        public double Bandwidth { get; init; } = double.NaN;
    }
}
