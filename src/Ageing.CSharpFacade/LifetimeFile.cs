using Ageing.Data;
using Ageing.Samples;

namespace Ageing;

/// <summary>Reads life data from text files and Excel workbooks. The sample's notes say how each was read.</summary>
public static class LifetimeFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="AgeingException">It cannot be opened, has a bad cell, or is ambiguous without more
    /// options.</exception>
    public static Lifetimes Read(
        string path,
        ReadOptions? options = null,
        Limits? limits = null,
        CancellationToken cancellation = default
    ) => LifetimeReader.Read(path, path, options ?? new(), limits ?? new(), cancellation);

    /// <summary>Reads a stream from its position to its end, and leaves it open.</summary>
    /// <exception cref="AgeingException">It has a bad cell, or is ambiguous without more options.</exception>
    public static Lifetimes ReadStream(
        Stream stream,
        ReadOptions? options = null,
        Limits? limits = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return LifetimeReader.Read(stream, "stream", options ?? new(), limits ?? new(), cancellation);
    }

    /// <summary>One of the papers' data sets: bearings, head_neck, aircon or components.</summary>
    /// <exception cref="ArgumentException">There is none of that name.</exception>
    public static Lifetimes BuiltIn(string name) =>
        BuiltInData.Names.Contains(name)
            ? BuiltInData.Get(name)
            : throw new ArgumentException($"no data set is called '{name}'; use {Listed(BuiltInData.Names, "or")}");
}
