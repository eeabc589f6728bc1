using System.Collections.Immutable;
using Microsoft.AspNetCore.Http;

namespace Ageing.Cli.Workbench;

/// <summary>What one open page has in the server: its uploads, its latest results, and its jobs.</summary>
internal sealed class Page
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Lane, Job> _jobs = [];
    private bool _isClosed;
    private (int Run, ScriptResult? Result) _latest;

    public ImmutableSortedDictionary<string, byte[]> Uploads { get; private set; } =
        ImmutableSortedDictionary.Create<string, byte[]>(StringComparer.Ordinal);

    public Dictionary<string, Func<Stream>> Files =>
        Uploads.ToDictionary(file => file.Key, Func<Stream> (file) => () => new MemoryStream(file.Value, false));

    public void Add(string name, byte[] contents)
    {
        lock (_lock)
            Uploads = _isClosed ? Uploads : Uploads.SetItem(name, contents);
    }

    public void Remove(string name)
    {
        lock (_lock)
            Uploads = Uploads.Remove(name);
    }

    /// <summary>Keeps a script's results for downloads, in place of the last, and gives them a number.</summary>
    public int Keep(ScriptResult result)
    {
        lock (_lock)
        {
            _latest = (_latest.Run + 1, _isClosed ? null : result);
            return _latest.Run;
        }
    }

    /// <exception cref="Refusal">Those results are no longer kept.</exception>
    public ScriptResult Kept(int run)
    {
        lock (_lock)
        {
            return _latest is { Result: { } result } && _latest.Run == run
                ? result
                : throw new Refusal(StatusCodes.Status410Gone, "These results are gone. Run the script again.");
        }
    }

    /// <summary>Makes a job its lane's only one. The task ends when the one before it has.</summary>
    public Task Enter(Lane lane, Job job)
    {
        lock (_lock)
        {
            _jobs.Remove(lane, out Job? former);
            _jobs[lane] = job;
            former?.Stop();
            if (_isClosed)
                job.Stop();
            return former?.Ended ?? Task.CompletedTask;
        }
    }

    public void Stop(Lane lane)
    {
        lock (_lock)
            _jobs.GetValueOrDefault(lane)?.Stop();
    }

    public void Close()
    {
        lock (_lock)
        {
            (_isClosed, _latest, Uploads) = (true, default, Uploads.Clear());
            foreach (Job job in _jobs.Values)
                job.Stop();
        }
    }
}
