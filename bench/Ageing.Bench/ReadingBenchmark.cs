using System.Globalization;
using Ageing.Data;
using BenchmarkDotNet.Attributes;
using nietras.SeparatedValues;

namespace Ageing.Bench;

/// <summary>A CSV of times and statuses: Sep's bare pass that parses both numbers, against the reader.</summary>
[MemoryDiagnoser]
public class ReadingBenchmark
{
    private readonly string _path = Path.GetTempFileName();

    [Params(1_000_000, 10_000_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        using var writer = new StreamWriter(_path);
        writer.Write("time,status\n");
        for (int i = 0; i < Rows; i++)
            writer.Write(
                string.Create(CultureInfo.InvariantCulture, $"{1 + 2000 * random.NextDouble():F3},{random.Next(2)}\n")
            );
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public double SepAlone()
    {
        double sum = 0;
        using SepReader reader = Sep.Reader().FromFile(_path);
        foreach (SepReader.Row row in reader)
            sum += row[0].Parse<double>() + row[1].Parse<int>();
        return sum;
    }

    [Benchmark]
    public int BeforeSorting()
    {
        using FileStream stream = File.OpenRead(_path);
        return LifetimeReader.Collect(stream, new(), new(), default).Rows.Count;
    }

    [Benchmark]
    public int Sorted() => LifetimeFile.Read(_path).Count;
}
