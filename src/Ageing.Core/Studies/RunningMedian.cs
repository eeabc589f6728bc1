namespace Ageing.Studies;

/// <summary>
/// The median of many sizes. It is exact for the first thousand, and then comes from counts in cells that are each 0.3%
/// wide, so its memory does not grow with the replicates.
/// </summary>
internal sealed class RunningMedian
{
    private const int MostExact = 1000;

    // The bits of a positive double rise with it. Their first 20 name a cell, and their first 12 a page of cells.
    private const int CellShift = 44;
    private const int PageCells = 256;

    private readonly List<double> _exact = [];
    private readonly int[]?[] _pages = new int[]?[2048];
    private long _count;

    public double Value
    {
        get
        {
            if (_count > MostExact)
                return FromCells();
            _exact.Sort();
            return _count == 0 ? double.NaN : (_exact[(_exact.Count - 1) / 2] + _exact[_exact.Count / 2]) / 2;
        }
    }

    /// <summary>Takes a size that is finite and not negative.</summary>
    public void Add(double size)
    {
        if (++_count <= MostExact)
            _exact.Add(size);
        long cell = BitConverter.DoubleToInt64Bits(size) >> CellShift;
        (_pages[cell / PageCells] ??= new int[PageCells])[cell % PageCells]++;
    }

    private double FromCells()
    {
        double left = _count / 2.0;
        for (long cell = 0; ; cell++)
        {
            if (_pages[cell / PageCells] is not { } page)
            {
                cell += PageCells - 1;
                continue;
            }
            int count = page[cell % PageCells];
            if (count >= left)
                return cell == 0 ? 0 : double.Lerp(Edge(cell), Edge(cell + 1), left / count);
            left -= count;
        }

        static double Edge(long cell) => BitConverter.Int64BitsToDouble(cell << CellShift);
    }
}
