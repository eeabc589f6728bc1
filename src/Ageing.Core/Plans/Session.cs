using Ageing.Fitting.Regressions;
using Ageing.Notes;
using Ageing.Numerics.Randomness;
using Ageing.Studies;

namespace Ageing.Plans;

/// <summary>The evaluator: the state that a script carries from one statement to the next, and its results.</summary>
internal sealed class Session(IHost host, long seed)
{
    private StreamAddress _next = new(seed);
    private Lifetimes? _sample;
    private Step? _step;

    public IHost Host => host;
    public Effort Effort { get; private set; } = Effort.Default;
    public List<ResultTable> Tables { get; } = [];

    /// <summary>Which of the studies' replicates this run computes.</summary>
    public Division Division { get; set; } = Division.None;

    public CurrentModel? Current { get; set; }

    public Lifetimes Sample => _sample ?? throw new AgeingException("there is no current sample");
    public bool HasSample => _sample is not null;

    /// <summary>What a figure's axis calls the ages.</summary>
    public string TimeLabel => _sample?.Dataset.TimeUnit is { } unit ? $"Age ({unit})" : "Time";

    /// <summary>
    /// The latest fit that gave a one-sided bound and no estimate. Only require reads it while there is a model.
    /// </summary>
    public Fit? BoundOnly { get; set; }

    /// <summary>The model from which the current sample was drawn, if it was.</summary>
    public LifetimeModel? Truth { get; private set; }

    /// <summary>What has been estimated from the current sample, and how.</summary>
    public List<(TimeFunction Function, EstimatorOptions Options)> Estimated { get; } = [];

    public IReadOnlyList<StudyRow> Study { get; private set; } = [];

    /// <summary>Whether a study has been run since the current sample was set.</summary>
    public bool StudyIsLatest { get; private set; }

    public void Run(Step step, Effort effort)
    {
        effort.Cancellation.ThrowIfCancellationRequested();
        (_step, Effort) = (step, effort);
        using (Interruption.By(effort.Cancellation))
            step.Statement.Run(this);
    }

    public void Emit(ResultTable table)
    {
        (table.Line, table.Statement) = (_step!.Line, _step.Text);
        Tables.Add(table);
    }

    public void Reseed(long value) => _next = new(value);

    /// <summary>Only statements that draw take an address, so adding one that does not changes no result.</summary>
    public StreamAddress NextAddress() => (_next = _next with { Statement = _next.Statement + 1 });

    public CurrentModel RequireCurrent() =>
        Current ?? throw new AgeingException("there is no current model, because no fit gave an estimate");

    /// <summary>The laws of the current model that a statement's clauses pick out.</summary>
    public List<Subject> Read(Setting setting, List<Note> notes) => RequireCurrent().Read(setting, () => Sample, notes);

    /// <summary>The same, for a statement that needs exactly one.</summary>
    public LifetimeModel Model(Setting setting) =>
        Read(setting, []) switch
        {
            [{ Model: { } model }] => model,
            [_] => throw new AgeingException("the fit has no estimate for that group"),
            var several => throw new AgeingException(
                "the current model has a law for each group; pick one, as with given "
                    + string.Join(", ", several[0].Group!.Conditions)
            ),
        };

    /// <summary>
    /// What is drawn from: a regression with no conditions given as it was tested, and repairs as a log.
    /// </summary>
    public LifetimeModel Population(Setting setting) =>
        RequireCurrent().Parts switch
        {
            [{ Group: null, Fit: { Law: RegressionLaw law, Sample.IsRepairLog: false } fit }]
                when setting == Setting.None => TestedPopulation.Of(fit, law.Design),
            [{ Fit.Sample.IsRepairLog: true }, ..] => new Fleet(Model(setting)),
            _ => Model(setting),
        };

    public void Use(LifetimeModel model) => (Current, BoundOnly) = (new([new(model, null)]), null);

    public void Use(Fit fit) => (Current, BoundOnly) = (new([new(null, fit)]), null);

    public void Use(Lifetimes sample, LifetimeModel? truth = null)
    {
        (_sample, Truth, StudyIsLatest) = (sample, truth, false);
        Estimated.Clear();
    }

    public void Use(IReadOnlyList<StudyRow> study) => (Study, StudyIsLatest) = (study, true);
}
