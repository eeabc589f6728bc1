namespace Ageing.Cli.Workbench;

/// <summary>An idle process never collects garbage, so the server does when it has let go of something.</summary>
internal static class Heap
{
    private const long WorthCollecting = 32_000_000;

    /// <summary>Returns unused memory to the system, if there may be much.</summary>
    public static void GiveBack()
    {
        if (Math.Max(GC.GetTotalMemory(false), GC.GetGCMemoryInfo().TotalCommittedBytes) > WorthCollecting)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
