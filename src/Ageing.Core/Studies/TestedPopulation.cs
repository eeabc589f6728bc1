using Ageing.Fitting.Regressions;
using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Studies;

/// <summary>
/// The units of a stress test as a fitted regression sees them: so many at each set of conditions, each set with its
/// own law. A sample of it has the test's columns, so a study of it shows what such a test can tell.
/// </summary>
internal sealed class TestedPopulation : Combination, IDrawsColumns
{
    private readonly List<Group> _tested;
    private readonly LifetimeModel[] _laws;

    private TestedPopulation(Fit fit, List<Group> tested, LifetimeModel[] laws)
        : base(new MixtureModel([.. tested.Select(group => group.Sample.Units / fit.Sample.Units)], laws)) =>
        (Fit, _tested, _laws) = (fit, tested, laws);

    public Fit Fit { get; }

    internal override (double Start, double End) Support => Parts[0].Support;

    internal override string Brief => ToString();

    /// <exception cref="AgeingException">The sets of conditions are too many.</exception>
    public static TestedPopulation Of(Fit fit, Design design)
    {
        List<Group> tested = design.Tested(Limits.Groups)
            ?? throw new AgeingException(
                $"a test with more than {Grouped(Limits.Groups)} sets of conditions cannot be drawn again"
            );
        return new(fit, tested, [.. tested.Select(group => fit.Under(group.Conditions).Model!)]);
    }

    public override string ToString() => $"{Fit.Family} {Fit.Options.Regression}";

    public Func<int, RandomStream, Lifetimes> Drawer(Censoring censoring)
    {
        if (censoring.LastFailure is not null)
            throw new AgeingException(
                "a test at several conditions can be censored at an age or at random, or inspected"
            );
        Sampler[] samplers = Array.ConvertAll(_laws, law => new Sampler(law, censoring));
        return (size, random) =>
        {
            List<(Observation Row, Group Group)> rows = [];
            double units = 0;
            int drawn = 0;
            foreach ((Group group, Sampler sampler) in _tested.Zip(samplers))
            {
                // Each set keeps its share of the units, as nearly as whole numbers allow.
                units += group.Sample.Units;
                int due = (int)Math.Round(size * units / Fit.Sample.Units) - drawn;
                var own = new RandomStream([random.Below(long.MaxValue)]);
                rows.AddRange(due == 0 ? [] : sampler.Draw(due, own).Select(row => (row, group)));
                drawn += due;
            }
            var builder = new LifetimesBuilder(int.MaxValue, rows.Count);
            rows.ForEach(one => builder.Add(one.Row));
            return builder.Build(
                ToString(),
                new([
                    .. _tested[0]
                        .Conditions.Select((_, k) => ColumnOf([.. rows.Select(one => one.Group.Conditions[k])])),
                ])
            );
        };
    }

    internal override Profile<Real> At(double t) => Parts[0].At(t);

    private static Column ColumnOf(Condition[] cells) =>
        new(
            cells[0].Column,
            () => Factor.Of(cells.Select(cell => cell.Text)),
            () => double.IsNaN(cells[0].Number) ? null : Array.ConvertAll(cells, cell => cell.Number)
        );
}
