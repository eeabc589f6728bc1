using System.Runtime.CompilerServices;

namespace Ageing.Numerics.Ordering;

/// <summary>The order of whole numbers that are not negative.</summary>
internal static class Permutations
{
    // Numbers that fill at least one in so many places are ordered by putting each in its place.
    private const int Sparsest = 16;

    /// <summary>The positions of the numbers, from that of the least up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Ranking(int[] numbers)
    {
        int span = numbers.Max() + 1;
        if (span / Sparsest > numbers.Length)
            return BySorting(numbers);
        var places = new int[span];
        Array.Fill(places, -1);
        for (int i = 0; i < numbers.Length; i++)
        {
            if (places[numbers[i]] >= 0)
                return BySorting(numbers);
            places[numbers[i]] = i;
        }
        return span == numbers.Length ? places : Array.FindAll(places, place => place >= 0);
    }

    private static int[] BySorting(int[] numbers) => [.. Enumerable.Range(0, numbers.Length).OrderBy(i => numbers[i])];
}
