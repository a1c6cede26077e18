using Hospital.DecisionEngine.Events;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Adapters;

/// <summary>Which columns of a table of visits are taken, and how their times are read.</summary>
public sealed class TableColumnTests
{
    [Theory]
    [InlineData("PAT_ENC_CSN_ID,ACUITY_LEVEL_C,ADT_ARRIVAL_TIME,ROOMED_DTTM,ED_DEPARTURE_TIME")]
    [InlineData("ENCNTR_ID,Tracking Acuity,CHECKIN_DT_TM,Dr Exam Dt Tm,CHECKOUT_DT_TM")]
    [InlineData("AttendanceID,TriageCategory,ArrivalDateTime,FirstSeenByDoctor,DepartureDateTime")]
    [InlineData("presentation_id,ats,presentation_datetime,clinical_care_commencement_datetime,separation_datetime")]
    [InlineData("Visit No.,CTAS Level,Registration Date/Time,Physician Initial Assessment,Date Patient Left ED")]
    [InlineData("case_id,esi,time_in,md_contact_ts,time_out")]
    [InlineData("csn,Nurse Assigned Acuity,Front Desk Arrival,First Clinical Contact Made,Actual Unit Exit")]
    [InlineData("visit,triage,timestamp,consultation_start,finish")]
    public void Columns_are_known_by_many_names(string header)
    {
        var table = new TableFiles($"{header}\n45001,3,@08:00,@08:25,@10:00");

        Assert.Equal(["3 0 25 120"], table.Stays());
        Assert.Equal("45001", table.Load().Events.OfType<Arrival>().Single().Visit);
        Assert.Empty(table.Warnings());
    }

    [Theory]
    [InlineData("Arrival_Date,Arrival_Time,EC_Seen_For_Treatment_Date,EC_Seen_For_Treatment_Time,EC_Departure_Date,EC_Departure_Time")]
    [InlineData("date_patient_presents,time_patient_presents,service_date,service_time,physical_departure_date,physical_departure_time")]
    [InlineData("DATE_OF_REGISTRATION,TIME_OF_REGISTRATION,PIA_DATE,PIA_TIME,DISPOSITION_DATE,DISPOSITION_TIME")]
    [InlineData("ARR_DT,ARR_TM,SEEN_DT,SEEN_TM,DEP_DT,DEP_TM")]
    public void A_date_and_a_time_in_two_columns_are_one_time(string header) =>
        Assert.Equal(["- 930 970 2420"], new TableFiles($"{header}\n2026-03-02,23:30,2026-03-03,00:10,2026-03-04,00:20").Stays());

    [Theory]
    [InlineData("2026-03-02,830,2026-03-03,7", "- 30 30 967")]
    [InlineData("2026-03-02,830.0,2026-03-03,0", "- 30 30 960")]
    [InlineData("2026-03-02,830,2026-03-02,\"1,000\"", "- 30 30 120")]
    [InlineData("2026-03-02,0830,2026-03-02,2400", "- 30 30 960")]
    [InlineData("2026-03-02,83000,2026-03-02,101500", "- 30 30 135")]
    [InlineData("46083,0.375,46083,0.5", "- 60 60 240")]
    [InlineData("2026-03-02 00:00:00,1900-01-01 08:30:00,2026-03-03 00:00:00,1900-01-01 00:00:00", "- 30 30 960")]
    [InlineData("2032026,830,13032026,830", "- 30 30 15870")]
    public void A_time_of_day_may_have_been_saved_as_a_number(string row, string stay) =>
        Assert.Equal([stay], new TableFiles($"arrival_date,arrival_time,departure_date,departure_time\n{row}").Stays());

    [Fact]
    public void Bare_times_of_day_share_the_date_of_the_visit_and_a_level_is_not_one() => Assert.Equal(
        ["3 915 945 1005"], new TableFiles("visit_date,arrival_time,triage,seen_time,departure_time\n2026-03-02,2315,3,2345,45").Stays());

    [Fact]
    public void An_hour_of_the_day_is_not_taken_for_minutes_past_midnight() =>
        Assert.Equal(["- 60 60 180"], new TableFiles("arrival_date,arrival_hour,los_hours\n2026-03-02,9,2").Stays());

    [Theory]
    [InlineData("02MAR2026:08:30:00")]
    [InlineData("2026-03-02 0830")]
    [InlineData("202603020830")]
    [InlineData("2026-03-02T09:30:00.000+01:00")]
    public void A_date_and_its_time_may_be_run_together(string time) =>
        Assert.Equal(["- 30 30 120"], new TableFiles($"arrival,departure\n{time},@10:00").Stays());

    [Fact]
    public void A_databases_stand_in_for_no_time_is_none() => Assert.Equal(
        ["- 0 - 60 left", "- 10 30 -"],
        new TableFiles("arrival,seen,departure\n@08:00,1900-01-01 00:00:00,@09:00\n@08:10,@08:30,9999-12-31 23:59:59").Stays());

    [Fact]
    public void A_discharge_with_only_the_date_of_the_arrival_loses_no_visit() =>
        Assert.Equal(["- 0 0 0"], new TableFiles("admit_time,discharge_date\n@08:00,2026-03-02").Stays());

    [Theory]
    [InlineData("wait_minutes,los_minutes", "15,90", "")]
    [InlineData("Wait (hrs),Length of Stay (Hours)", "0.25,\"1,5\"", "")]
    [InlineData("Door to Doc (h:mm),Time in A&E", "0:15,01:30:00", "")]
    [InlineData("wait (mm:ss),ed_los", "15:00,0 days 01:30:00", "")]
    [InlineData("waiting_time,stay", "15 min,1h 30m", "")]
    [InlineData("EC_Seen_For_Treatment_Time_Since_Arrival,EC_Departure_Time_Since_Arrival", "15,90", "")]
    [InlineData("queued_secs,whole_days", "900,0.0625", "admission=queued_secs,departure=whole_days")]
    [InlineData("wait_min,los_min", "１５,9E+01", "")]
    [InlineData("a,b", "15,1.5", "admission=a:minutes,departure=b:hours")]
    public void A_wait_and_a_stay_may_be_lengths_of_time(string header, string row, string map) =>
        Assert.Equal(["- 0 15 90"], new TableFiles($"arrival,{header}\n@08:00,{row}") { Map = map }.Stays());

    [Fact]
    public void A_length_may_be_over_a_day_or_not_known() => Assert.Equal(
        ["- 0 - 1250 left", "- 5 10 1565"],
        new TableFiles("arrival,wait_min,los_min\n@08:00,-9,\"1,250\"\n@08:05,5,26:00:00").Stays());

    [Theory]
    [InlineData("30", "- 0 0 1250")]
    [InlineData("30.5", "- 0 0 1.25")]
    public void A_point_marks_thousands_only_among_whole_numbers(string other, string stay) =>
        Assert.Contains(stay, new TableFiles($"arrival;los_min\n@08:00;1.250\n@08:00;{other}\n@08:00;45").Stays());

    [Fact]
    public void A_number_with_no_unit_is_never_guessed_at()
    {
        var table = new TableFiles("arrival,wait,departure\n@08:00,2,@11:00");

        Assert.False(table.Load().TellsWaits);
        Assert.Contains("--map admission=wait:minutes", Assert.Single(table.Warnings()));
        Assert.Contains("--map admission=wait:minutes", (table with { Map = "admission=wait" }).Refusal());
    }

    [Fact]
    public void Beside_a_time_seen_an_admit_time_starts_boarding()
    {
        var table = new TableFiles("arrival,admit_time,doctor_time,departure\n@08:00,@10:00,@08:40,@12:00\n@08:05,,@08:50,@09:30");

        Assert.Equal(["- 0 40 240", "- 5 50 90"], table.Stays());
        Assert.Equal([Make.At("10:00"), null], Histories.BoardingStarts(table.Load()));
    }

    [Theory]
    [InlineData("admit_time,departure,note")]
    [InlineData("admission,departure,disposition")]
    public void An_admission_that_those_sent_home_lack_is_not_their_bed(string header)
    {
        var table = new TableFiles($"arrival,{header}\n@08:00,@10:00,@12:00,Ward\n@08:05,,@09:30,Home\n@08:10,,@09:40,Home");

        Assert.Equal(["- 0 0 240", "- 5 5 90", "- 10 10 100"], table.Stays());
        Assert.False(table.Load().TellsWaits);
        Assert.Contains("--map admission=", Assert.Single(table.Warnings()));
    }

    [Fact]
    public void An_admit_time_that_those_sent_home_have_is_their_bed() => Assert.Equal(
        ["- 0 30 120", "- 5 - 60 left"],
        new TableFiles("arrival,admit_time,departure,outcome\n@08:00,@08:30,@10:00,Home\n@08:05,,@09:00,LWBS").Stays());

    [Fact]
    public void In_a_wards_table_the_admit_time_is_the_arrival() =>
        Assert.Equal(["- 0 0 600"], new TableFiles("ward,admit_time,discharge_time\nEast,@08:00,@18:00").Stays());

    [Fact]
    public void The_departure_is_the_departments_and_not_the_hospitals() => Assert.Equal(
        ["- 0 0 120"], new TableFiles("ed_arrival,discharge_time,ed_exit_time\n@08:00,@22:00,@10:00").Stays());

    [Fact]
    public void A_date_of_service_is_not_the_time_seen() =>
        Assert.False(
            new TableFiles("arrival,service_date,treatment_date,departure\n@08:00,2026-03-02,2026-03-02,@09:00").Load().TellsWaits);

    [Fact]
    public void A_ward_that_only_the_admitted_have_is_not_the_unit() =>
        Assert.Equal(3, new TableFiles("arrival,departure,ward\n@08:00,@09:00,East\n@08:00,@09:00,\n@08:00,@09:00,").Stays().Count);

    [Fact]
    public void A_title_that_sounds_like_a_header_is_passed_over() =>
        Assert.Equal(["2 0 0 60"], new TableFiles("Arrival date:,last week\nesi,arrival,departure\n2,@08:00,@09:00").Stays());

    [Theory]
    [InlineData("who,step,phase,clock\n4,triage,start,0.5\n4,triage,end,2", "\"who\", \"step\"")]
    [InlineData("who,state\nAda Quill,Admitted", "\"who\", \"state\"")]
    public void A_row_of_data_is_never_taken_for_the_header(string table, string names) =>
        Assert.Contains(names, new TableFiles(table).Refusal());

    [Theory]
    [InlineData("mrn")]
    [InlineData("Patient ID")]
    [InlineData("NHS_Number")]
    public void A_persons_id_is_not_kept_even_when_it_is_named_as_the_visit(string name)
    {
        var history = new TableFiles($"{name},arrival,departure\n7734,@08:00,@09:00") { Map = $"visit={name}" }.Load();

        Assert.DoesNotContain("7734", string.Concat(history.Events.Select(Make.ToJson)));
    }
}
