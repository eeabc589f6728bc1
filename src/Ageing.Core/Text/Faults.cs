namespace Ageing.Text;

/// <summary>The words for a fault of Ageing's own.</summary>
internal static class Faults
{
    public static string Internal(Exception fault) =>
        "this is a fault in Ageing, and not in your script or data; please report it with what you ran "
        + $"({fault.GetType().Name}: {fault.Message})";
}
