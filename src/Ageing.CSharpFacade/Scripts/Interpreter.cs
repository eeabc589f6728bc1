namespace Ageing;

/// <summary>
/// Compiles and runs texts one after another, each seeing what the earlier ones set. One thread at a time.
/// </summary>
internal sealed class Interpreter(ScriptOptions options)
{
    private Compiler _compiler = new(options.Limits, options.Samples?.Keys ?? []);

    public Session Session { get; } = new(new FileHost(options), options.Seed);
    public IProgress<double>? Progress { get; set; }
    public CancellationToken Cancellation { get; set; }

    /// <summary>The tables of the latest text so far.</summary>
    public ScriptResult Result => new(options.Seed, [.. Session.Tables]);

    public static bool IsUnfinished(string text) => Compiler.IsUnfinished(text);

    public void Name(string name, LifetimeModel model) => _compiler = _compiler.WithModel(name, model);

    /// <summary>Tells the compiler of a sample that was set without a script.</summary>
    public void AssumeSample() => _compiler = _compiler.WithSample();

    public Plan Compile(string script)
    {
        ArgumentNullException.ThrowIfNull(script);
        Session.Tables.Clear();
        var compiled = _compiler.Compile(script);
        if (compiled.IsError)
        {
            ScriptError[] errors =
            [
                .. compiled.ErrorValue.Select(error => new ScriptError(
                    options.Name,
                    script,
                    error.Place.Start,
                    error.Place.End,
                    error.Message
                )),
            ];
            throw new ScriptException(errors, isDataError: false, Result);
        }
        (Plan plan, _compiler) = compiled.ResultValue;
        return plan;
    }

    /// <summary>The one statement that a keyword and a host's text make.</summary>
    public Step Only(string keyword, string text)
    {
        Plan plan = Compile(keyword + text);
        return plan.Steps is [var only]
            ? only
            : throw new ScriptException(
                [
                    new(
                        options.Name,
                        keyword + text,
                        plan.Steps[1].Start,
                        plan.Steps[1].End,
                        "only one statement is allowed here"
                    ),
                ],
                false,
                Result
            );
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
            catch (Exception fault)
                when (fault is AgeingException or OutOfMemoryException
                    || (fault is ArgumentException && step.Statement is CheckStatement)
                )
            {
                // A check can draw values that break a model's rule, which is the script's fault and not the data's.
                string message = fault is OutOfMemoryException ? "there is not enough memory for this" : fault.Message;
                throw new ScriptException(
                    [new(options.Name, script, step.Start, step.End, message)],
                    fault is not ArgumentException,
                    Result,
                    fault
                );
            }
        }
        return Result;
    }
}
