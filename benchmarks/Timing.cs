using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using MathNet.Numerics.Statistics;

namespace Hospital.Benchmarks;

internal static class Timing
{
    /// <summary>The mean microseconds of each case of a BenchmarkDotNet class, by its method and parameters.</summary>
    public static Dictionary<string, double> Microseconds<T>()
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(8);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "runs"));
        return BenchmarkRunner.Run<T>(config).Reports.ToDictionary(
            report => string.Join(
                ' ',
                [report.BenchmarkCase.Descriptor.WorkloadMethod.Name, .. report.BenchmarkCase.Parameters.Items.Select(item => item.Value)]),
            report => report.ResultStatistics!.Mean / 1000);
    }

    public static double Seconds(Action work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>For work that is too long for BenchmarkDotNet: the median of three runs, after one to warm up.</summary>
    public static double MedianSeconds(Action work)
    {
        work();
        return Enumerable.Range(0, 3).Select(_ => Seconds(work)).Median();
    }

    /// <summary>Runs one of the Python peers, which prints its own rate.</summary>
    public static double PeerRate(string script, params string[] arguments)
    {
        var python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";
        var start = new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "Peers", script), .. arguments])
        {
            RedirectStandardOutput = true,
        };
        using var peer = Process.Start(start)!;
        return double.Parse(peer.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }
}
