using Ageing.Laws;
using Ageing.Laws.Combinators;
using Ageing.Numerics.Randomness;
using Ageing.Samples;

namespace Ageing.Fitting.Populations;

/// <summary>Named modes of failure in series. A sample of it gives each failure its mode.</summary>
internal sealed class ModesModel(string[] modes, LifetimeModel[] laws)
    : SystemModel(laws, parallel: false),
        IDrawsColumns
{
    public IReadOnlyList<string> Modes => modes;

    internal override string Brief => "series of " + Listed(modes.Select(Clipped), most: 3);

    internal override IReadOnlyList<ShownPart> Shown =>
        [.. modes.Zip(Parts, (mode, law) => new ShownPart(mode, 1, law))];

    /// <summary>A series whose parts are modes, named by their numbers unless they have names.</summary>
    public static LifetimeModel Named(LifetimeModel model) =>
        model is SystemModel { Shown.Count: > 0 } series and not ModesModel
            ? new ModesModel([.. series.Parts.Select((_, i) => Exact(i + 1))], series.Parts)
            : model;

    /// <summary>The place of a mode that is to be designed out.</summary>
    /// <exception cref="AgeingException">There is no such mode, or it is the only one.</exception>
    public static int Removable(IReadOnlyList<string> modes, string mode)
    {
        int index = Levels.Find([.. modes.Select(name => new Condition("mode", name))], new("mode", mode));
        return modes.Count > 1
            ? index
            : throw new AgeingException($"without '{Clipped(mode)}' no mode is left, and the data show no way to fail");
    }

    /// <exception cref="AgeingException">There is no such mode, or it is the only one.</exception>
    public ModesModel Without(string mode)
    {
        int index = Removable(modes, mode);
        return new([.. modes[..index], .. modes[(index + 1)..]], [.. Parts[..index], .. Parts[(index + 1)..]]);
    }

    // Each mode causes a failure at an age in proportion to its hazard then.
    public Func<int, RandomStream, Lifetimes> Drawer(Censoring censoring)
    {
        var sampler = new Sampler(new SystemModel(Parts, parallel: false), censoring);
        return (size, random) =>
        {
            Lifetimes lives = sampler.Draw(size, new([random.Below(long.MaxValue)]));
            if (lives.HasIntervals)
                return lives;
            var codes = new int[lives.Count];
            for (int row = 0; row < codes.Length; row++)
            {
                double[] hazards = Array.ConvertAll(Parts, part => part.Hazard(lives.Times[row]));
                double left = random.Uniform() * hazards.Sum();
                codes[row] =
                    lives.KindAt(row) == ObservationKind.Right
                        ? Factor.Missing
                        : Math.Max(Array.FindIndex(hazards, hazard => (left -= hazard) < 0), 0);
            }
            var column = new Column("mode", () => new(modes, codes), () => null);
            return lives.Rebuilt(row => [lives[row]], new([column]) { Modes = column });
        };
    }
}
