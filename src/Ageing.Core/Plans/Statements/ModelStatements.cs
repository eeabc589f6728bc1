using Ageing.Laws.Formulas;

namespace Ageing.Plans.Statements;

internal sealed record SeedStatement(long Seed) : Statement
{
    public override void Run(Session session) => session.Reseed(Seed);

    public override string ToString() => FormattableString.Invariant($"seed {Seed}");
}

internal sealed record ModelStatement(LifetimeModel Model) : Statement
{
    public override void Run(Session session) => session.Use(Model);

    public override string ToString() => $"model {Model}";
}

/// <summary>The checker has already put the family wherever it is used, so there is nothing left to run.</summary>
internal sealed record DefineStatement(Definition Definition) : Statement
{
    public override void Run(Session session) { }

    public override string ToString() => $"define {Definition}";
}
