using System.Text.RegularExpressions;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Policies.SiteFiles;
using Hospital.Reproduction.Departments;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Fitting;
using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;

namespace Hospital.Tests.Training;

/// <summary>
/// Shadow evaluation and <c>fit</c>, on departments whose truth comes from a simulator that shares no code with the product.
/// </summary>
public sealed class DepartmentTests
{
    private static readonly Department ShortOfBeds = new()
    {
        Beds = [17, 22, 25],
        TriageMinutes = 10,
        CleaningMinutes = 15,
        BoardingHours = 5,
        Order = new StaffOrder(Factor: 2),
    };

    private static readonly Department ShortOfDoctors = new() { Doctors = [2, 3, 2], TriageMinutes = 8, BoardingHours = 3 };

    private static readonly Department ShortOfBoth = ShortOfBeds with
    {
        Beds = [18, 22, 25],
        Doctors = [2, 2, 3],
        FastTrackBeds = 2,
        SickCallBeds = 2,
        RegistrationMinutes = 5,
        RoundsToMinutes = true,
        Order = new StaffOrder(Factor: 1.5, Lapses: 0.2),
    };

    private static readonly Dictionary<string, Lazy<DepartmentTrial>> Trials = new()
    {
        ["beds"] = new(() => new DepartmentTrial(ShortOfBeds)),
        ["doctors"] = new(() => new DepartmentTrial(ShortOfDoctors)),
        ["both"] = new(() => new DepartmentTrial(ShortOfBoth)),
    };

    [Theory]
    [InlineData("beds")]
    [InlineData("doctors")]
    [InlineData("both")]
    public void Another_order_is_predicted_within_15_percent_for_each_level_and_6_on_average(string lack)
    {
        var trial = Trials[lack].Value;

        var errors = trial.Orders().ConvertAll(prediction => prediction.RelativeError);

        Assert.True(trial.Result.Calibration.Trusted, string.Join(' ', trial.Result.Calibration.Problems));
        Assert.InRange(errors.Max(), 0, 0.15);
        Assert.InRange(errors.Average(), 0, 0.06);
    }

    [Fact]
    public void Where_beds_bind_every_change_of_capacity_is_predicted_and_its_interval_holds_the_truth()
    {
        var predictions = Trials["beds"].Value.Changes();

        Assert.Equal(4, predictions.Count);
        Assert.All(predictions, prediction => Assert.InRange(prediction.RelativeError, 0, 0.1));
        Assert.All(
            predictions, prediction => Assert.True(prediction.CoversChange && prediction.Change.HalfWidth < Math.Abs(prediction.Change.Mean)));
    }

    [Theory]
    [InlineData("doctors", "Other")]
    [InlineData("both", "Mixed")]
    public void Where_something_else_binds_nothing_is_promised_from_beds(string lack, string kind)
    {
        var result = Result(lack);

        Assert.Equal(kind, $"{result.Bottleneck.Kind}");
        Assert.All(result.Changes.Values, change => Assert.Equal((false, null), (change.Supported, change.WaitMinutes)));
        Assert.Equal("unseen", result.Levers!.Largest);
    }

    [Fact]
    public void The_largest_lever_is_the_one_that_truly_saves_most()
    {
        var trial = Trials["beds"].Value;

        var trulyLargest = trial.Result.Changes.Keys.Zip(trial.Changes()).MinBy(change => change.Second.Truth).First;

        Assert.Equal(trulyLargest, trial.Result.Levers!.Largest);
        Assert.StartsWith("The largest lever is not the order of the queue", trial.Result.Levers.Headline);
    }

    [Fact]
    public void A_wait_is_split_into_triage_a_bed_and_something_else()
    {
        var beds = Result("beds").Waits.Mean;
        var doctors = Result("doctors").Waits.Mean;
        var both = Result("both").Waits.Mean;

        // The most urgent 3% have no triage.
        Assert.Equal(9.7, beds.TriageMinutes, tolerance: 0.3);
        Assert.Equal(0, beds.OtherMinutes, tolerance: 0.01);
        Assert.Equal(0, doctors.BedMinutes);
        Assert.True(both is { BedMinutes: > 5, OtherMinutes: > 8 }, $"{both}");
        Assert.Equal(168, Result("both").Waits.ByHourOfWeek.Count);
    }

    [Fact]
    public void Bed_time_is_split_as_it_was_spent()
    {
        var seen = new DepartmentHistory(ShortOfBeds)
            .Visits.Where(visit => visit.SeenAt is not null)
            .Select(visit => visit.Patient)
            .ToList();
        var allHours = seen.Sum(patient => patient.Care + patient.Boarding + patient.Cleaning);

        var time = Result("beds").BedTime;

        Assert.Equal(seen.Sum(patient => patient.Boarding) / allHours, time.BoardingShare!.Value, tolerance: 0.015);
        Assert.Equal(seen.Sum(patient => patient.Cleaning) / allHours, time.TurnoverShare!.Value, tolerance: 0.01);
        Assert.Null(Result("doctors").BedTime.TurnoverMinutes);
    }

    [Fact]
    public void Staffs_rule_is_found_from_their_choices()
    {
        var description = Result("beds").Practice.Description;

        var weights = Regex.Match(description, @"counts 1 for Class 5, ([\d.]+) for Class 4, ([\d.]+) for Class 3\.$").Groups;

        Assert.StartsWith("Staff take Class 1 and then Class 2 first.", description);
        Assert.Equal(2, double.Parse(weights[1].Value, null), tolerance: 0.1);
        Assert.Equal(4, double.Parse(weights[2].Value, null), tolerance: 0.2);
        Assert.Equal("Staff keep to a simple rule: most urgent first.", Result("doctors").Practice.Description);
        Assert.StartsWith("Staff take Class 1 and then Class 2 first.", Result("both").Practice.Description);
    }

    [Fact]
    public void A_change_beyond_what_history_can_show_is_not_answered()
    {
        var history = new DepartmentHistory(ShortOfBeds with { Weeks = 20, BoardingHours = 0, Beds = [14, 17, 19] });
        var site = history.Site;

        var changes = new ShadowEvaluation(site, site.Units[0], history.Events, new RunContext()) { Priorities = ["fifo"], AddedBeds = [1, 9] }
            .Run().Changes;

        Assert.True(changes["beds+1"].Supported, changes["beds+1"].Why);
        Assert.Contains("only for a change of up to 3 beds", changes["beds+9"].Why);
        Assert.Contains("--map request=COLUMN", changes["boarding4h"].Why);
    }

    [Fact]
    public void Fit_finds_triage_turnover_and_the_beds_of_each_shift_and_reproduces_the_waits()
    {
        var history = new DepartmentHistory(
            ShortOfBeds with { BoardingHours = 0, Beds = [13, 17, 20], WeekendClosedBeds = 3, PatienceShape = 1.5 });

        var fit = HistoryFit.Of(history.Site, history.Site.Units, history.Events);

        var unit = SiteReader.Read(fit.SiteFileText([]), "fitted.json").Units[0];
        var staffed = unit.Areas[0].StaffedBeds!;

        // Tuesday's, and then Saturday's.
        var bedsByHourOfWeek = new Dictionary<int, double> { [24] = 13, [27] = 13, [37] = 17, [42] = 20, [133] = 14, [138] = 17 };
        Assert.Equal(15, unit.TurnoverMinutes, tolerance: 2);
        Assert.Equal(10, 60 * unit.Classes[2].Triage!.MeanHours, tolerance: 0.3);
        Assert.Null(unit.Classes[0].Triage);
        Assert.All(bedsByHourOfWeek, truth => Assert.Equal(truth.Value, staffed[truth.Key], tolerance: 1));
        Assert.Equal(Math.Exp(-Math.Pow(3 / 6.0, 1.5)), unit.Classes[4].Patience!.Survival(3), tolerance: 0.05);
        Assert.True(fit.Checks[0].Reproduces, fit.Checks[0].Summary);
    }

    [Fact]
    public void Fit_says_that_its_file_does_not_reproduce_a_wait_for_doctors()
    {
        var history = new DepartmentHistory(ShortOfDoctors with { Weeks = 20 });

        var fit = HistoryFit.Of(history.Site, history.Site.Units, history.Events);

        Assert.False(fit.Checks[0].Reproduces);
        Assert.Matches("does NOT reproduce the real waits.*something other than beds", fit.SiteFileText([]));
        Assert.DoesNotContain("\"staffedBeds\"", fit.SiteFileText([]));
    }

    [Fact]
    public void Where_doctors_bind_a_classs_work_is_their_time_and_not_its_stay()
    {
        var department = ShortOfDoctors with { DoctorHours = [0.9, 0.5, 0.3, 0.4, 0.45] };
        var history = new DepartmentHistory(department);
        var queue = new QueueAnalysis(VisitLog.Of(history.Site, history.Site.Units[0], history.Events));

        var work = ClassWork.Of(queue, queue.Areas[0]);

        var meanHours = department.Mix.Zip(department.DoctorHours, (share, hours) => share * hours).Sum();
        Assert.All([1, 2, 3, 4], level => Assert.Equal(department.DoctorHours[level] / meanHours, work[level], tolerance: 0.15));
    }

    [Fact]
    public void A_delay_that_no_free_bed_shortens_is_not_taken_for_time_in_line()
    {
        var history = new DepartmentHistory(ShortOfBeds with { Weeks = 12, RegistrationMinutes = 12 });
        var site = history.Site;

        var queue = new QueueAnalysis(VisitLog.Of(site, site.Units[0], history.Events));

        Assert.Equal(12, 60 * queue.Log.Visits.First(visit => visit.Class == 2).CallDelayHours, tolerance: 1.5);
    }

    [Fact]
    public async Task The_report_opens_with_the_largest_lever()
    {
        var page = await Html.RenderAsync<ShadowReport, ShadowResult>(Result("beds"));

        Assert.Matches("^<h2>The largest lever is not the order", page[page.IndexOf("<h2>", StringComparison.Ordinal)..]);
        Assert.DoesNotMatch("NaN|∞", page);
        Assert.Contains("change,\"beds+2\",\"\",waitChangeMinutes,-", ShadowCsv.Of(Result("beds")));
    }

    private static ShadowResult Result(string lack) => Trials[lack].Value.Result;
}
