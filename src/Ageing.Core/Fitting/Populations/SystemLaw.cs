using Ageing.Notes;
using Ageing.Samples;

namespace Ageing.Fitting.Populations;

/// <summary>The series system of some modes of failure, each fitted alone.</summary>
internal sealed class SystemLaw(IReadOnlyList<(string Mode, Fit Fit)> parts)
    : FittedLaw(
        [.. parts.SelectMany(part => part.Fit.Law.Values)],
        JointUncertainty.Of([.. parts.Select(part => part.Fit.Law)])
    )
{
    public IReadOnlyList<(string Mode, Fit Fit)> Parts => parts;

    public override IReadOnlyList<string> Columns => [.. parts.SelectMany(part => part.Fit.Law.Columns).Distinct()];

    public override IReadOnlyList<string> Lacking => [.. parts.SelectMany(part => part.Fit.Law.Lacking).Distinct()];

    public override IEnumerable<Note> Caveats => parts.SelectMany(part => part.Fit.Law.Caveats).Distinct();

    public override FittedLaw Given(Condition condition) =>
        new SystemLaw([.. parts.Select(part => (part.Mode, part.Fit.Under([condition])))]);

    /// <exception cref="AgeingException">There is no such mode, or it is the only one.</exception>
    public SystemLaw Without(string mode)
    {
        int index = ModesModel.Removable([.. parts.Select(part => part.Mode)], mode);
        return new([.. parts.Where((_, i) => i != index)]);
    }

    public override LifetimeModel Bind(double[] parameters)
    {
        var laws = new LifetimeModel[parts.Count];
        for (int i = 0, at = 0; i < laws.Length; i++)
            laws[i] = parts[i].Fit.Law.Bind(parameters[at..(at += parts[i].Fit.Law.Values.Length)]);
        return new ModesModel([.. parts.Select(part => part.Mode)], laws);
    }
}
