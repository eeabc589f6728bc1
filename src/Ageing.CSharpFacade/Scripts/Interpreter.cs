using Ageing.Plans;
using Ageing.Plans.Statements;

namespace Ageing.Scripts;

/// <summary>
/// Compiles and runs texts one after another, each seeing what the earlier ones set. One thread at a time.
/// </summary>
internal sealed class Interpreter(ScriptOptions options)
{
    private readonly FileHost _host = new(options);
    private Compiler _compiler = new(options.Limits, options.Samples?.Keys ?? []);

    public Session Session => field ??= new(_host, options.Seed);
    public IProgress<double>? Progress { get; set; }
    public CancellationToken Cancellation { get; set; }

    /// <summary>The tables of the latest text so far.</summary>
    public ScriptResult Result => new(options.Seed, [.. Session.Tables]);

    /// <summary>
    /// What to tell a user of an exception that stopped some work; null if it is for the caller to handle.
    /// </summary>
    public static string? Cause(Exception fault) =>
        fault switch
        {
            AgeingException => fault.Message,
            OutOfMemoryException => "there is not enough memory for this",
            OperationCanceledException or IOException => null,
            SystemException => Faults.Internal(fault),
            _ => null,
        };

    public void Name(string name, LifetimeModel model) => _compiler = _compiler.WithModel(name, model);

    /// <summary>Tells the compiler of a sample that was set without a script.</summary>
    public void AssumeSample() => _compiler = _compiler.WithSample();

    public Plan Compile(string script)
    {
        Session.Tables.Clear();
        (Plan plan, _compiler) = Compile(_compiler, script);
        return plan;
    }

    /// <summary>The script with its names resolved and its defaults spelled out.</summary>
    public string Print(string script)
    {
        Plan plan = Compile(_compiler, script).Plan;
        if (!plan.Steps.Any(step => step.Statement is DefineStatement))
            return plan.ToString();

        // Families keep their names unless the printed text would then mean something else.
        var again = _compiler.Compile(plan.ToString());
        bool same = again.IsOk && again.ResultValue.Item1.Statements.SequenceEqual(plan.Statements);
        return (same ? plan : Compile(_compiler.ForPrinting(), script).Plan).ToString();
    }

    /// <summary>The one statement that a keyword and a host's text make.</summary>
    public Step Only(string keyword, string text)
    {
        ValueList<Step> steps = Compile(keyword + text).Steps;
        if (steps is [var only])
            return only;
        var error = new ScriptError(
            options.Name,
            keyword + text,
            steps[1].Start,
            steps[1].End,
            "only one statement is allowed here"
        );
        throw new ScriptException([error], isDataError: false, Result);
    }

    /// <summary>The digest of each file, and each of the host's samples, that a plan loads.</summary>
    public ValueList<(string Name, string Digest)> Digests(Plan plan, string script)
    {
        List<(string, string)> digests = [];
        foreach (Step step in plan.Steps)
        {
            try
            {
                if (step.Statement is FileDataStatement file)
                    digests.Add((file.Path, _host.DigestOfFile(file.Path)));
                else if (step.Statement is NamedDataStatement named && _host.Sample(named.Name) is { } sample)
                    digests.Add((named.Name, FileHost.Digest(sample)));
            }
            catch (AgeingException fault)
            {
                throw new ScriptException(
                    [new(options.Name, script, step.Start, step.End, fault.Message)],
                    isDataError: true,
                    Result,
                    fault
                );
            }
        }
        return [.. digests.Distinct()];
    }

    public ScriptResult Run(string script) => Run(Compile(script), script);

    public ScriptResult Run(Plan plan, string script)
    {
        foreach (Step step in plan.Steps)
        {
            try
            {
                Session.Run(step, new(options.Threads, Progress, Cancellation));
            }
            catch (ArgumentException refusal) when (step.Statement is CheckStatement)
            {
                // A check can draw values that break a model's rule, which is the script's fault and not the data's.
                throw new ScriptException([At(step, refusal.Message)], isDataError: false, Result, refusal);
            }
            catch (Exception fault) when (Cause(fault) is { } cause)
            {
                throw new ScriptException([At(step, cause)], isDataError: true, Result, fault);
            }
        }
        return Result;

        ScriptError At(Step step, string message) => new(options.Name, script, step.Start, step.End, message);
    }

    private (Plan Plan, Compiler Next) Compile(Compiler compiler, string script)
    {
        ArgumentNullException.ThrowIfNull(script);
        using var interruption = Interruption.By(Cancellation);
        var compiled = compiler.Compile(script);
        if (compiled.IsOk)
            return compiled.ResultValue.ToValueTuple();
        IEnumerable<ScriptError> errors =
            from error in compiled.ErrorValue
            select new ScriptError(options.Name, script, error.Place.Start, error.Place.End, error.Message);
        throw new ScriptException([.. errors], isDataError: false, Result);
    }
}
