using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>
/// Machines that are repaired at the rate of a law's hazard. A sample of it is the log of so many, each watched to the
/// age at which the sample is censored.
/// </summary>
internal sealed class Fleet(LifetimeModel intensity) : Combination(intensity), IDrawsColumns
{
    internal override (double Start, double End) Support => Parts[0].Support;

    public override string ToString() => Parts[0].ToString();

    public Func<int, RandomStream, Lifetimes> Drawer(Censoring censoring)
    {
        double end = censoring.Time;
        if (double.IsInfinity(end))
            throw new AgeingException("a log of repairs is drawn up to an age; add it, as in censor at 1000");
        double expected = TimeFunction.CumulativeHazard.Of(Parts[0], end);
        return (size, random) =>
        {
            if (!(size * (expected + 1) < Limits.MostRows / 2))
                throw new AgeingException($"such a log would come near the limit of {Grouped(Limits.MostRows)} rows");
            var builder = new LifetimesBuilder(Limits.MostRows);
            List<int> codes = [];
            for (int machine = 0; machine < size; machine++)
            {
                for (double hazard = -Log(random.Uniform()); hazard < expected; hazard -= Log(random.Uniform()))
                    builder.Add(Observation.Failure(Parts[0].TimeAt(Level.FromLogHazard(Log(hazard)))));
                builder.Add(Observation.RightCensored(end));
                codes.AddRange(Enumerable.Repeat(machine, builder.Count - codes.Count));
            }
            var machines = new Column(
                "machine",
                () => new([.. Enumerable.Range(1, size).Select(number => Exact(number))], [.. codes]),
                () => null
            );
            return RepairLog.Of(builder.Build(ToString(), new([machines])), machines, _ => false);
        };
    }

    internal override Profile<Real> At(double t) => Parts[0].At(t);

    internal override double TimeAt(Level level) => Parts[0].TimeAt(level);
}
