namespace Ageing;

/// <summary>Data that cannot be used, or a result that cannot be computed. The message names the cause.</summary>
public class AgeingException : Exception
{
    internal AgeingException(string message, Exception? cause = null)
        : base(message, cause) { }
}
