using Ageing.Results;
using Ageing.Samples;
using Ageing.Studies;

namespace Ageing.Plans.Plots;

/// <summary>The failures themselves, against a model.</summary>
internal static class SamplePlots
{
    public static Panel Quantiles(Session session, Setting setting)
    {
        LifetimeModel model = session.Model(setting);
        Lifetimes? sample =
            session.Sample.Dataset.Columns.Count > 0 ? session.Sample.Meeting(setting.Given) : session.Sample;
        if (sample is not { Events: > 0 })
            throw new AgeingException("no unit failed, so there is nothing to plot");
        (double Time, double Share)[] marks = PlottingPositions.Of(sample, model, session.Effort.Cancellation);
        double[] expected = [.. marks.Select(mark => model.Quantile(mark.Share))];
        Axis observed = Axis.For("Observed time", marks.Select(mark => mark.Time).Concat(expected));
        return new(
            "Quantiles",
            observed with
            {
                Label = "Quantile of " + model.Brief,
            },
            observed,
            [
                new("Failures", Stroke.Markers, expected, [.. marks.Select(mark => Estimate.Bare(mark.Time))]),
                new("Perfect fit", Stroke.Guide, [expected[0], expected[^1]], x => x),
            ]
        );
    }
}
