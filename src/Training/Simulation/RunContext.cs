using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using Hospital.Policies.Priority;
using Hospital.Policies.Staffing;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>What training and simulation work with. The result follows from the seed, whatever the threads.</summary>
internal sealed record RunContext(int Seed = 1)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A trainer may leave out its slow final tuning, as for a demo.</summary>
    public bool IsRough { get; init; }

    /// <summary>The priority policy under which a staffing policy is trained.</summary>
    public IPriorityPolicy Priority { get; init; } = new AcuityPolicy();

    /// <summary>The staffing policy under which a priority policy is trained.</summary>
    public IStaffingPolicy Staffing { get; init; } = new FixedStaffingPolicy();

    /// <summary>Told what a trainer found that the user should know.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>Told the share of the work that is done.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    public CancellationToken CancellationToken { get; init; }

    /// <summary>The same context with a seed of its own, derived from this one's.</summary>
    public RunContext WithDerivedSeed(int stream) => this with { Seed = Seeds.Derive(Seed, ~stream) };

    /// <summary>A context whose whole progress is one part of this one's, between two shares.</summary>
    public RunContext WithProgressBetween(double from, double to) =>
        this with { Progress = share => Progress(double.Lerp(from, to, share)) };

    /// <summary>A context whose whole progress is one of several equal steps of this one's.</summary>
    public RunContext WithProgressStep(int index, int count) => WithProgressBetween((double)index / count, (index + 1.0) / count);

    /// <summary>Does the work for each index in parallel, and gives the results in order. A failure is thrown unwrapped.</summary>
    public ImmutableArray<T> InParallel<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = CancellationToken };
            Parallel.For(0, count, options, index => results[index] = work(index));
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        return [.. results];
    }

    /// <summary>Does two pieces of work that share nothing which changes, side by side if there are threads for it.</summary>
    public (TOne One, TOther Other) Both<TOne, TOther>(Func<TOne> one, Func<TOther> other)
    {
        var results = InParallel<object?>(2, index => index == 0 ? one() : other());
        return ((TOne)results[0]!, (TOther)results[1]!);
    }
}
