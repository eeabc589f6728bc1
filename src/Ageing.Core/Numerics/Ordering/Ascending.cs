namespace Ageing.Numerics.Ordering;

/// <summary>Questions about values in ascending order.</summary>
internal static class Ascending
{
    /// <summary>How many of the ascending values are at most <paramref name="limit"/>.</summary>
    public static int CountAtMost(ReadOnlySpan<double> ascending, double limit)
    {
        int low = 0,
            high = ascending.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (ascending[middle] <= limit)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    public static int CountBelow(ReadOnlySpan<double> ascending, double limit) =>
        CountAtMost(ascending, Math.BitDecrement(limit));

    /// <summary>Whether each value is above the one before.</summary>
    public static bool IsStrict(ReadOnlySpan<double> values)
    {
        for (; values.Length > Lanes.Count; values = values[Lanes.Count..])
        {
            if (Lanes.WhichLess(Lanes.Load(values), Lanes.Load(values[1..])) != Lanes.Every)
                return false;
        }
        for (int i = 1; i < values.Length; i++)
        {
            if (!(values[i] > values[i - 1]))
                return false;
        }
        return true;
    }

    /// <summary>R's type 7 quantile of ascending values.</summary>
    public static double Quantile(ReadOnlySpan<double> ascending, double p)
    {
        double position = p * (ascending.Length - 1);
        int below = (int)position;
        return position == below || ascending[below] == ascending[below + 1]
            ? ascending[below]
            : ascending[below] + (position - below) * (ascending[below + 1] - ascending[below]);
    }
}
