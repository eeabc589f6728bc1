namespace Ageing.Data;

using Choice = Ageing.UnclearFileException.Choice;

/// <summary>
/// Tries each option that a message would advise, so that none is offered that cannot read the whole file.
/// </summary>
internal static class Trials
{
    /// <param name="unclear">The question.</param>
    /// <param name="options">The options so far.</param>
    /// <param name="read">Reads the file again.</param>
    public static AgeingException Check(
        UnclearFileException unclear,
        ReadOptions options,
        Func<ReadOptions, Lifetimes> read
    )
    {
        List<Choice> sound = [];
        string? fault = null;
        foreach (Choice choice in unclear.Choices)
        {
            ReadOptions together = options.With(choice.Options);
            try
            {
                if (choice.IsPattern || together.Objection is not null)
                    sound.Add(choice);
                else if (
                    read(together) is var sample
                    && (sample.Skipped <= sample.Units || unclear.Choices.Length == 1)
                )
                    sound.Add(choice with { Outcome = Outcome(sample) });
            }
            catch (UnclearFileException)
            {
                // The next question is asked once this one is answered.
                sound.Add(choice);
            }
            catch (AgeingException failed)
            {
                fault ??= $"with {choice.Options}, {failed.Message}";
            }
        }
        if (sound.Count == 0)
            return fault is null ? unclear : new AgeingException($"{unclear.Cause}; but no reading works: {fault}");
        return new UnclearFileException(unclear.Cause, [.. sound]);
    }

    private static string Outcome(Lifetimes sample) =>
        $"({Grouped((long)sample.Events)} failed, "
        + $"{Grouped((long)(sample.Units - sample.Events))} running, up to {Rounded(sample.Latest)})";
}
