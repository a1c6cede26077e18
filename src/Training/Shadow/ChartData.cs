using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Shadow;

/// <summary>The series behind a report's charts.</summary>
internal sealed record ChartData
{
    /// <summary>The fitted unit.</summary>
    public required Unit Unit { get; init; }

    /// <summary>When the history starts.</summary>
    public required Instant TrainedFrom { get; init; }

    /// <summary>By class, then by hour of the day.</summary>
    public required double[][] Arrivals { get; init; }

    /// <summary>The mean head count, by hour of the day.</summary>
    public required double[] Waiting { get; init; }

    /// <summary>The mean head count, by hour of the day.</summary>
    public required double[] InBed { get; init; }

    /// <summary>By class, the minutes by which each hundredth of those seen had a bed.</summary>
    public required double[][] WaitPercentiles { get; init; }

    /// <summary>By class, the minutes by which each hundredth had gone.</summary>
    public required double[][] VisitPercentiles { get; init; }
}
