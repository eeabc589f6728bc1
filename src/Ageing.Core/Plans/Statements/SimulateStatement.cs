using Ageing.Notes;
using Ageing.Studies;

namespace Ageing.Plans.Statements;

/// <summary>A study. If it names no models, it draws from the current one.</summary>
internal sealed record SimulateStatement(Study Study) : Statement
{
    public override void Run(Session session)
    {
        Study study = Study.Models.Count > 0 ? Study : Study with { Models = [session.Population(Setting.None)] };
        (List<StudyRow> rows, List<Reason> reasons) = study.Run(
            session.NextAddress(),
            session.Effort,
            session.Division
        );
        session.Use(rows);
        session.Emit(StudyTable.Of(study, rows, reasons));
    }

    public override string ToString()
    {
        string header = Phrase(
            $"simulate {Exact(Study.Replicates)} samples of",
            string.Join(", ", Study.Sizes.Select(size => Exact(size))),
            Study.Models.Count > 0 ? "from " + string.Join(", ", Study.Models) : null,
            Study.Censoring.ToString()
        );
        return $"{header} {{\n{string.Concat(Study.Probes.Select(probe => $"    {probe}\n"))}}}";
    }
}
