using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ageing.Laws.Parameters;
using Ageing.Numerics.Differentiation;

namespace Ageing.Fitting.Criteria;

/// <summary>Each loss of each family, recorded once on dual numbers.</summary>
internal static class Recordings
{
    private static readonly ConditionalWeakTable<Family, ConcurrentDictionary<string, Lazy<Tape>>> Tapes = [];

    /// <summary>
    /// The inputs are the coordinates, every parameter's held value and the ceiling; then a row's columns, and the
    /// parameters that are the row's own. The derivatives are in the coordinates and in those.
    /// </summary>
    /// <param name="family">The family.</param>
    /// <param name="coordinates">The parameters that all rows share.</param>
    /// <param name="loss">What a row adds.</param>
    /// <param name="derivatives">Whether the gradient and the Hessian follow the value.</param>
    /// <param name="perRow">How many parameters, the family's last, are each row's own.</param>
    public static Tape Of(Family family, Coordinates coordinates, Loss loss, bool derivatives, int perRow = 0)
    {
        string key = (char)(2 * loss.Index + (derivatives ? 1 : 0)) + coordinates.Pattern;
        int free = coordinates.Free.Length;
        int scalars = free + coordinates.Held.Length + 1;
        return Tapes.GetOrCreateValue(family).GetOrAdd(key, _ => new(Record)).Value;

        Tape Record()
        {
            int[] variables = [.. Enumerable.Range(0, free), .. Enumerable.Range(scalars + Rows.Width, perRow)];
            return Tape.WithDerivatives(Row, scalars + Rows.Width + perRow, derivatives ? variables : []);
        }

        Dual<Dual<Term>> Row(Dual<Dual<Term>>[] terms)
        {
            ReadOnlySpan<Dual<Dual<Term>>> inputs = terms;
            var shared = coordinates.Values(inputs[..free], inputs[free..(scalars - 1)], inputs[scalars - 1]);
            return loss.Of<Dual<Dual<Term>>>(family, [.. shared, .. inputs[^perRow..]], inputs[scalars..]);
        }
    }
}
