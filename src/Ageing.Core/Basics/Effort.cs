using System.Runtime.ExceptionServices;
using Ageing.Samples;

namespace Ageing.Basics;

/// <summary>How long work runs: on how many threads, who can stop it, and who is told how far it has come.</summary>
internal sealed record Effort(
    int Threads = 0,
    IProgress<double>? Progress = null,
    CancellationToken Cancellation = default
)
{
    private const int ChunksInWave = 256;
    private const int FewestSharedRows = 10_000;

    public static Effort Default { get; } = new();

    /// <summary>The first replicate of each chunk, and the one after its last.</summary>
    public static (int First, int End)[] Chunks(int replicates)
    {
        int size = Math.Clamp(replicates / 64, 1, 256);
        var chunks = new (int, int)[(replicates + size - 1) / size];
        for (int i = 0; i < chunks.Length; i++)
            chunks[i] = (i * size, Math.Min((i + 1) * size, replicates));
        return chunks;
    }

    /// <summary>
    /// Runs replicates in chunks whose size depends only on their number, and hands over each chunk's result in
    /// order. So threads cannot change a sum, and memory does not grow with the replicates.
    /// </summary>
    /// <param name="replicates">How many there are.</param>
    /// <param name="newWorker">Makes one thread's worker, which runs the replicates from a first up to an end.</param>
    /// <param name="collect">Receives the results.</param>
    public void Repeat<T>(int replicates, Func<Func<int, int, T>> newWorker, Action<T> collect)
        where T : class => Repeat(Chunks(replicates), newWorker, collect);

    /// <summary>The same for some of the chunks.</summary>
    public void Repeat<T>((int First, int End)[] ranges, Func<Func<int, int, T>> newWorker, Action<T> collect)
        where T : class
    {
        int chunks = ranges.Length;
        var workers = new Func<int, int, T>?[Math.Min(Threads > 0 ? Threads : Environment.ProcessorCount, chunks)];
        int wave = Math.Min(ChunksInWave, 16 * workers.Length + 48),
            finished = 0;
        var results = new T?[wave];
        for (int first = 0; first < chunks; first += wave)
        {
            int count = Math.Min(wave, chunks - first),
                next = -1,
                collected = 0,
                offset = first;
            InParallel(workers.Length, thread =>
            {
                Func<int, int, T> worker = workers[thread] ??= newWorker();
                for (int i; (i = Interlocked.Increment(ref next)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    Volatile.Write(ref results[i], worker(ranges[offset + i].First, ranges[offset + i].End));
                    int done = Interlocked.Increment(ref finished);
                    if (thread > 0)
                        continue;
                    Progress?.Report((double)done / chunks);
                    CollectReady();
                }
            });
            CollectReady();

            // The caller's thread collects as it goes, so the others do not wait for it, and results die young.
            void CollectReady()
            {
                while (collected < count && Interlocked.Exchange(ref results[collected], null) is { } result)
                {
                    collect(result);
                    collected++;
                }
            }
        }
        Progress?.Report(1);
    }

    /// <summary>A function of each item, computed side by side and given in order.</summary>
    public List<TResult> Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> function)
    {
        List<TResult> results = [];
        Repeat<TResult[]>(items.Count, () => Some, results.AddRange);
        return results;

        TResult[] Some(int first, int end) => [.. items.Take(first..end).Select(function)];
    }

    /// <summary>Does some jobs side by side.</summary>
    public void Do(IReadOnlyList<Action> jobs) =>
        Map(jobs, job =>
        {
            job();
            return job;
        });

    /// <summary>
    /// The effort for a quick pass over so many rows, which shows no progress. A few are not worth a thread.
    /// </summary>
    public Effort For(int rows) => new(rows < FewestSharedRows ? 1 : Threads, null, Cancellation);

    /// <summary>The effort for one of several equal parts of the work.</summary>
    public Effort Part(int index, int count) =>
        Progress is null ? this : this with { Progress = new Share(Progress, index, count) };

    private static void InParallel(int threads, Action<int> work)
    {
        Task[] others = [.. Enumerable.Range(1, threads - 1).Select(thread => Task.Run(() => work(thread)))];
        ExceptionDispatchInfo? failure = null;
        foreach (Action step in others.Select(task => (Action)task.GetAwaiter().GetResult).Prepend(() => work(0)))
        {
            try
            {
                step();
            }
            catch (Exception exception)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
            }
        }
        failure?.Throw();
    }

    private sealed class Share(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }
}
