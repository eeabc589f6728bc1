using Ageing.Estimation;
using Ageing.Notes;
using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

internal sealed record EstimateStatement(EstimateProbe Request, Grouping? Per) : Statement
{
    private static readonly Layout<Row> Table = new("estimates")
    {
        { "function", row => row.Quantity.ToString() },
        { "estimator", row => row.Estimator },
        { "t", row => row.Time },
        { "estimate", row => row.Estimate.Value },
        { "lower", row => row.Estimate.Lower },
        { "upper", row => row.Estimate.Upper },
        { "bandwidth", row => row.Bandwidth },
        { "truth", row => row.Truth },
    };

    public override void Run(Session session)
    {
        List<Note> notes = [];
        List<TablePart<Row>> parts = Per is null
            ? [Of(session, session.Sample, null)]
            : [.. Per.Split(session.Sample, notes).Select(OfGroup)];
        if (
            Per is not null
            && parts.TrueForAll(part => part.Rows.Count == 0)
            && parts[0].Notes is [ValueNotes.NotEstimated(var reason)]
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

    public override string ToString() => Phrase(Request.ToString(), Per?.ToString());

    private TablePart<Row> Of(Session session, Lifetimes sample, string? group)
    {
        LifetimeModel? truth = session.Truth is { } model && group is null ? Request.Conditioned(model) : null;
        var estimators = new Estimators(sample, Request.Options, session.Effort.Cancellation);
        List<Note> notes = [];
        double[] times = Request.Reading.NeedsPoints ? Times(estimators, truth, notes) : [];
        List<Row> rows = [];
        foreach (Quantity quantity in Request.Reading.Quantities)
        {
            Estimator used = Request.EstimatorOf(quantity, sample.HasIntervals);
            if (quantity.Function is not { } function)
            {
                Estimate found = estimators.Quantile(quantity.Scalar!.Share!.Value);
                rows.Add(new(quantity, used, double.NaN, found, Truth(quantity, double.NaN)));
                notes.AddRange(estimators.Notes(quantity.Scalar, found));
                continue;
            }
            Curve curve = estimators.Curve(function, times);
            for (int i = 0; i < times.Length; i++)
                rows.Add(
                    new(quantity, used, times[i], curve.Estimates[i], Truth(quantity, times[i]))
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

    private sealed record Row(Quantity Quantity, Estimator Estimator, double Time, Estimate Estimate, double Truth)
    {
        public double Bandwidth { get; init; } = double.NaN;
    }
}
