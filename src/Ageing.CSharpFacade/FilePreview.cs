using Ageing.Data;

namespace Ageing;

/// <summary>
/// How a file reads with some options, for a host that lets its user see that and change it: the first rows, the role
/// of each column, and then the sample or else what stands in its way.
/// </summary>
public sealed class FilePreview
{
    private readonly Glance _glance;

    private FilePreview(Glance glance) => _glance = glance;

    /// <summary>The columns, as options and scripts name them. There are none if no table was found.</summary>
    public IReadOnlyList<string> Columns => _glance.Columns;

    /// <summary>Those that have a part in the reading. In a warranty chart, they include the returns.</summary>
    public IReadOnlyList<string> Used => _glance.Used;

    /// <summary>The first rows of data, each with a cell for every column.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows => _glance.Rows;

    /// <summary>The options that were given, with each column that the reader chose named in them too.</summary>
    public ReadOptions Taken => _glance.Taken;

    /// <summary>The codes of the status column, up to 24 of a meaning, and each meaning if it can be told.</summary>
    public IReadOnlyList<(string Code, ObservationKind? Meaning)> Codes => _glance.Codes;

    /// <summary>The sample; null if there is a <see cref="Problem"/>.</summary>
    public Lifetimes? Sample { get; private init; }

    /// <summary>Why the file cannot be read as it stands; null if it can.</summary>
    public string? Problem { get; private init; }

    /// <summary>The ways to settle that problem, if it is that the file is ambiguous.</summary>
    public IReadOnlyList<ReadChoice> Choices { get; private init; } = [];

    /// <summary>Reads a file. A fault in it is the <see cref="Problem"/>, and is not thrown.</summary>
    /// <param name="name">What messages call the file.</param>
    /// <param name="open">Opens it afresh.</param>
    /// <param name="options">What the user has settled so far.</param>
    /// <param name="limits">The limits on sizes.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static FilePreview Of(
        string name,
        Func<Stream> open,
        ReadOptions? options = null,
        Limits? limits = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(open);
        (options, limits) = (options ?? new(), limits ?? new());
        Glance glance;
        try
        {
            using Stream stream = open();
            glance = Glance.At(stream, options, limits, cancellation);
        }
        catch (AgeingException)
        {
            // The reading below meets the same fault, and words it in full.
            glance = new([], [], options, []);
        }

        try
        {
            using Stream stream = open();
            Lifetimes sample = LifetimeReader.Read(stream, name, options, limits, cancellation);
            return new(glance.After(sample)) { Sample = sample };
        }
        catch (UnclearFileException unclear)
        {
            return new(glance)
            {
                Problem = unclear.Cause,
                Choices = [.. unclear.Choices.Select(choice => new ReadChoice(options, choice))],
            };
        }
        catch (AgeingException fault)
        {
            return new(glance) { Problem = fault.Message };
        }
    }
}

/// <summary>One way to read an ambiguous file.</summary>
public sealed class ReadChoice
{
    internal ReadChoice(ReadOptions before, UnclearFileException.Choice choice) =>
        (Added, Options, Remark) = (choice.Options, before.With(choice.Options), Phrase(choice.When, choice.Outcome));

    /// <summary>
    /// The options that it adds. "…", a batch size of 0 and any date stand for what the user must fill in.
    /// </summary>
    public ReadOptions Added { get; }

    /// <summary>Those together with the options that were given.</summary>
    public ReadOptions Options { get; }

    /// <summary>When it is the right one, and what the file then gives; empty if neither is known.</summary>
    public string Remark { get; }
}
