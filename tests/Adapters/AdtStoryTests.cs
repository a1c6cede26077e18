using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Adapters;

/// <summary>HL7 as hospitals send it. <see cref="AdtScript"/> and <see cref="ToldFeed"/> explain the shorthand.</summary>
public sealed class AdtStoryTests
{
    private const string Waits = "A04 08:00 a ED^WAIT PV1-44=08:00 esi=3;";
    private const string InBed = Waits + "A02 08:30 a ED^1^A;";
    private const string Gone = InBed + "A03 10:00 a ED^1^A;";
    private const string WholeStay = "a ed 3 08:00 08:30@1-A 10:00";
    private const string StillInBed = "a ed 3 08:00 08:30@1-A -";

    [Theory]
    [InlineData(InBed + "A02 09:00 a ED^WAIT", "a ed 3 08:00 08:30@1-A 09:00; a ed 3 09:00 - -")]
    [InlineData(InBed + "A02 09:00 a ICU^4^A", "a ed 3 08:00 08:30@1-A 09:00; a icu 3 09:00 09:00@4-A -")]
    [InlineData(InBed + "A02 09:00 a WARD^1; A02 11:00 a ED^WAIT", "a ed 3 08:00 08:30@1-A 09:00; a ed 3 11:00 - -")]
    [InlineData(Waits + "A08 08:40 a ED^WAIT esi=1@08:40 esi=2@08:05", "a ed 1 08:00 - -")]
    [InlineData(Waits + "A08 08:40 a ED^WAIT esi=1@08:35; A08 08:50 a ED^WAIT esi=2@08:05", "a ed 1 08:00 - -")]
    [InlineData(Waits + "ORU 08:20 a - esi=1@08:15; A08 08:30 a ED^WAIT esi=3", "a ed 1 08:00 - -")]
    [InlineData(Waits + "A08 08:20 a ED^WAIT esi=2; A08 08:30 a ED^WAIT esi=3", "a ed 3 08:00 - -")]
    [InlineData(Waits + "ORU 08:20 a - esi=1@08:15; ORU 08:25 a - esi=1@08:15/W", "a ed 3 08:00 - -")]
    [InlineData("ORU 07:58 a - esi=2@07:57; A04 08:00 a ED^WAIT", "a ed 2 08:00 - -")]
    [InlineData("ORU 08:00 a ED^WAIT esi=2", "")]
    [InlineData("A04 08:00 a ED^WAIT OBX=75636-1^ESI^LN||2", "a ed 2 08:00 - -")]
    [InlineData("A04 08:00 a ED^WAIT OBX=TRI^Triage^L^75636-1^ESI^LN||LA21752-3^ESI-2^LN^2", "a ed 2 08:00 - -")]
    [InlineData("A04 08:00 a ED^WAIT esi=2_-_Emergent", "a ed 2 08:00 - -")]
    [InlineData("A04 08:00 a ED^WAIT esi=2.0", "a ed 2 08:00 - -")]
    [InlineData("A04 08:00 a ED^WAIT esi=1; A08 08:10 a ED^WAIT esi=Zzyzx", "a ed 1 08:00 - -")]
    [InlineData(Gone + "A08 12:00 a ED^1^A esi=2", "a ed 2 08:00 08:30@1-A 10:00")]
    [InlineData(Waits + "A08 08:10 a ED^WAIT esi=ESI-1; A08 08:20 a ED^WAIT esi=02", "a ed 2 08:00 - -")]
    public void A_patient_has_the_class_last_assigned_wherever_they_move(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData(InBed + "A08 10:05 a ED^1^A; A02 10:15 a WARD^4 EVN-6=10:00", WholeStay)]
    [InlineData(InBed + "A01 10:05 a ED^1^A PV1-2=I; A02 10:15 a WARD^4 EVN-6=10:00", WholeStay)]
    [InlineData(InBed + "A08 10:05 a ED^2^A; A02 10:15 a WARD^4 EVN-6=10:00", WholeStay)]
    [InlineData(InBed + "A08 10:05 a ED^2^A; A03 10:15 a ED^2^A PV1-45=10:00", WholeStay)]
    [InlineData(Waits + "A02 10:00 a WARD^4; A02 10:10 a ED^1^A EVN-6=08:30", WholeStay)]
    [InlineData(Waits + "A03 10:00 a ED^1^A; A02 10:10 a ED^1^A EVN-6=08:30", WholeStay)]
    [InlineData(InBed + "A02 10:00 a WARD^4; A08 10:30 a ED^1^A", WholeStay)]
    [InlineData(InBed + "A02 10:00 a WARD^4; A04 10:30 a ED^1^A PV1-44=08:00", WholeStay)]
    [InlineData("A08 10:05 a ED^1^A PV1-44=08:00 PV1-2=I; A02 10:15 a WARD^4 EVN-6=10:00", "a ed - 08:00 08:00@1-A 10:00")]
    [InlineData("A02 08:30 a ED^1^A; A04 08:45 a ED^WAIT PV1-44=08:00 esi=3", StillInBed)]
    [InlineData(InBed + "A06 10:00 a WARD^4 PV1-2=I; A08 10:05 a ED^1^A", WholeStay)]
    [InlineData(InBed + "A08 10:00 a WARD^4; A02 10:01 a WARD^4; A08 10:05 a ED^1^A", WholeStay)]
    [InlineData(InBed + "A02 10:00 a WARD^4; A02 11:00 a WARD^5; A08 11:05 a ED^WAIT", WholeStay)]
    [InlineData(InBed + "A02 10:00 a WARD^4; A06 10:05 a ED^1^A PV1-2=I", WholeStay)]
    [InlineData(InBed + "A02 10:00 a WARD^4 EVN-6=08:20", "a ed 3 08:00 08:30@1-A 08:30")]
    public void News_that_is_entered_late_goes_where_its_time_puts_it(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData(Gone + "A08 10:20 a ED^1^A", WholeStay)]
    [InlineData(Gone + "A02 10:20 a ED^2^A", WholeStay)]
    [InlineData(Gone + "A06 10:20 a ED^1^A PV1-2=I", WholeStay)]
    [InlineData(Gone + "A04 10:20 a ED^1^A PV1-44=08:00", WholeStay)]
    [InlineData(Gone + "A01 10:20 a ICU^1^A PV1-45=10:00", WholeStay)]
    [InlineData(Gone + "A03 11:00 a ED^1^A", WholeStay)]
    [InlineData(Gone + "A08 11:00 a ED^1^A PV1-45=09:40", "a ed 3 08:00 08:30@1-A 09:40")]
    [InlineData(Gone + "A04 14:00 a ED^WAIT PV1-44=14:00", WholeStay + "; a ed - 14:00 - -")]
    [InlineData(Gone + "A04 14:00 a ED^WAIT PV1-44=14:00; A08 15:00 a ED^1^A PV1-44=08:00 PV1-45=10:00", WholeStay + "; a ed - 14:00 - -")]
    [InlineData(Gone + "A01 10:20 a ICU^1^A PV1-44=08:00 PV1-2=I", WholeStay + "; a icu 3 10:20 10:20@1-A -")]
    [InlineData(Gone + "A01 10:05 a ED^1^A PV1-44=08:00 PV1-2=I", StillInBed)]
    [InlineData(Gone + "A01 10:05 a - PV1-44=08:00", WholeStay)]
    [InlineData(InBed + "A01 10:00 a ICU^1^A; A03 10:30 a ED^1^A", WholeStay + "; a icu 3 10:00 10:00@1-A -")]
    [InlineData(InBed + "A08 10:30 a ED^1^A PV1-45=10:00", WholeStay)]
    [InlineData(InBed + "A08 10:30 a ED^1^A PV1-45=18:00", StillInBed)]
    [InlineData(Waits + "A03 10:00 a ED^WAIT; A08 11:00 a ED^WAIT PV1-36=07", "a ed 3 08:00 - 10:00!")]
    [InlineData(Waits + "A03 10:00 a ED^WAIT PV1-36=X9^Left_without_being_seen", "a ed 3 08:00 - 10:00!")]
    [InlineData("A03 10:00 a ED^WAIT PV1-44=08:00", "a ed - 08:00 - 10:00")]
    [InlineData(Gone + "A01 10:10 a WARD^4 PV1-2=I; A03 20:00 a WARD^4 PV1-2=I PV1-45=20:00", WholeStay)]
    [InlineData(Gone + "A08 20:00 a - PV1-2=I PV1-45=20:00", WholeStay)]
    [InlineData(Gone + "A08 11:00 a ED^1^A PV1-2=I PV1-44=10:00", WholeStay)]
    [InlineData(Gone + "A06 10:05 a ICU^1^A PV1-2=I", WholeStay + "; a icu 3 10:05 10:05@1-A -")]
    [InlineData(InBed + "A02 10:00 a ICU^1^A; A08 10:10 a ED^1^A PV1-45=10:05", WholeStay + "; a icu 3 10:00 10:00@1-A -")]
    public void Only_a_new_visit_or_an_admission_brings_back_a_patient_who_has_gone(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData(InBed + "A01 09:00 a ED^1^A PV1-2=I; A11 09:10 a ED^1^A", StillInBed)]
    [InlineData("A01 08:00 a ED^1^A; A01 09:00 a ICU^1^A PV1-2=I; A11 09:10 a ED^1^A", "a ed - 08:00 08:00@1-A -")]
    [InlineData("A01 08:00 a ED^1^A; A01 09:00 a ED^1^A PV1-2=I; A11 09:10 a ED^1^A EVN-6=08:00", "")]
    [InlineData(InBed + "A06 09:00 a ED^1^A PV1-2=I; A11 09:10 a ED^1^A EVN-6=09:00", StillInBed)]
    [InlineData(InBed + "A11 09:10 a ED^1^A; A08 09:20 a ED^1^A", "")]
    [InlineData(Waits + "A11 08:05 a ED^WAIT; A04 08:10 a ED^WAIT PV1-44=08:00", "a ed - 08:00 - -")]
    [InlineData(InBed + "A06 09:00 a ED^1^A PV1-2=I; A11 09:10 a ED^1^A", StillInBed)]
    [InlineData(Waits + "A11 08:05 a ED^WAIT; A02 08:30 a ED^1^A", "a ed - 08:30 08:30@1-A -")]
    [InlineData(InBed + "A23 09:10 a -", "")]
    [InlineData(InBed + "A08 08:35 a ED^1^A; A12 08:40 a ED^WAIT", "a ed 3 08:00 - -")]
    [InlineData(InBed + "A02 09:00 a WARD^4; A12 09:10 a WARD^4", StillInBed)]
    [InlineData(InBed + "A02 09:00 a ED^1^A; A12 09:10 a ED^1^A", StillInBed)]
    [InlineData(InBed + "A02 09:00 a ED^2^A; A02 09:20 a ED^3^A; A12 09:30 a ED^3^A EVN-6=09:00", "a ed 3 08:00 08:30@3-A -")]
    [InlineData(InBed + "A03 09:00 a ED^1^A PV1-45=09:00; A13 09:10 a ED^1^A; A08 09:20 a ED^1^A PV1-45=09:00", StillInBed)]
    [InlineData(Waits + "A03 09:00 a ED^WAIT PV1-36=07; A13 09:10 a ED^WAIT; A03 11:00 a ED^WAIT", "a ed 3 08:00 - 11:00")]
    [InlineData("A08 08:00 a ED^WAIT esi=3; A08 08:30 a ED^1^A; A01 09:00 a ED^1^A; A11 09:10 a -", StillInBed)]
    [InlineData(InBed + "A01 09:00 a ED^1^A PV1-2=I; A04 09:05 a ED^1^A; A11 09:10 a -", StillInBed)]
    [InlineData(InBed + "A11 08:40 a -; A02 08:45 a ED^2^A EVN-6=08:35", "")]
    [InlineData(Waits + "A08 08:09 a ED^2^A; A02 08:10 a ED^2^A; A12 08:12 a ED^WAIT; A02 08:30 a ED^1^A", StillInBed)]
    public void A_cancellation_undoes_what_it_names_and_no_more(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData("A04 08:00 - ED^WAIT esi=3; A02 08:30 a ED^1^A", StillInBed)]
    [InlineData("A04 08:00 - ED^WAIT esi=3; A04 08:10 a ED^WAIT; A02 08:30 a ED^1^A", StillInBed)]
    [InlineData("A04 08:00 - ED^WAIT esi=3; A02 08:30 a ED^1^A PID-18=AC1; A03 10:00 - ED^1^A PID-18=AC1 PID-3=", WholeStay)]
    [InlineData(InBed + "A03 10:00 - ED^1^A", WholeStay)]
    [InlineData(InBed + "A50 09:00 a2 - MRG-5=a; A03 10:00 a2 ED^1^A", "a2 ed 3 08:00 08:30@1-A 10:00")]
    [InlineData(InBed + "A50 09:00 a2 - MRG-5=a; A03 10:00 a ED^1^A", "a2 ed 3 08:00 08:30@1-A 10:00")]
    [InlineData(InBed + "A50 09:00 a2 - MRG-5=a; A50 09:10 a - MRG-5=a2", StillInBed)]
    [InlineData(InBed + "A50 09:00 a2 - MRG-5=a; A04 09:30 a ED^WAIT PID-3=other", "a ed - 09:30 - -; a2 ed 3 08:00 08:30@1-A -")]
    [InlineData(InBed + "A06 09:00 a2 ED^1^A MRG-5=a PV1-2=I PV1-44=09:00", "a2 ed 3 08:00 08:30@1-A -")]
    [InlineData("A04 08:00 a ED^1^A PID-18=AC1; A06 09:00 a2 ED^1^A PID-18=AC2 MRG-3=AC1", "a2 ed - 08:00 08:00@1-A -")]
    [InlineData("A04 08:00 - ED^WAIT PID-18=AC1; A35 08:10 - - PID-18=AC2 MRG-3=AC1; A03 09:00 - - PID-18=AC2", "h ed - 08:00 - 09:00")]
    [InlineData("A04 08:00 - ED^WAIT PID-18=AC1; A49 08:10 - - PID-18=AC2 MRG-3=AC1; A03 09:00 - - PID-18=AC2", "h ed - 08:00 - 09:00")]
    [InlineData("A04 08:00 - ED^WAIT PID-3=P1; A34 08:10 - - PID-3=P2 MRG-1=P1; A03 09:00 - - PID-3=P2", "h ed - 08:00 - 09:00")]
    [InlineData("A04 08:00 - ED^WAIT PID-3=P1; A04 08:05 - ED^WAIT PID-3=P2; A40 08:10 - - PID-3=P2 MRG-1=P1", "h ed - 08:00 - -")]
    [InlineData("A04 08:00 a ED^WAIT PID-3=P1; A04 08:05 b ED^WAIT PID-3=P2; A40 08:10 b - PID-3=P2 MRG-1=P1", "a ed - 08:00 - -; b ed - 08:05 - -")]
    [InlineData("A04 08:00 - ED^WAIT PID-3=P1^^^H; A03 09:00 - - PID-3=N7^^^NAT~P1^^^H", "h ed - 08:00 - 09:00")]
    [InlineData("A04 08:00 - ED^WAIT PID-3=P1^^^H~N7^^^NAT; A03 09:00 - - PID-3=P2^^^H~N7^^^NAT", "h ed - 08:00 - -")]
    [InlineData("A04 08:00 - ED^WAIT PID-3=P1~000-00-0000; A03 09:00 - - PID-3=P2~000-00-0000", "h ed - 08:00 - -")]
    [InlineData("A04 08:00 - ED^WAIT; A03 09:00 - -; A04 14:00 a ED^WAIT", "a ed - 14:00 - -; h ed - 08:00 - 09:00")]
    [InlineData("A04 08:00 - ED^1^A; A04 21:00 - ED^WAIT PV1-44=21:00", "h ed - 08:00 08:00@1-A 08:00; h ed - 21:00 - -")]
    [InlineData("A04 08:00 - ED^1^A; A02 10:00 - WARD^4; A04 18:00 - ED^WAIT PV1-44=18:00", "h ed - 08:00 08:00@1-A 10:00; h ed - 18:00 - -")]
    [InlineData("A04 08:00 - ED^1^A; A04 21:00 - ED^WAIT", "h ed - 08:00 08:00@1-A 08:00; h ed - 21:00 - -")]
    [InlineData(InBed + "A04 09:00 a7 WARD^LAB PV1-2=O; A03 10:00 - ED^1^A", WholeStay)]
    [InlineData(InBed + "A03 10:00 - WARD^LAB PV1-44=05:00 PV1-45=06:00", StillInBed)]
    [InlineData(InBed + "A41 09:00 a2 - MRG-5=a MRG-3=AC1 PID-18=AC2", "a2 ed 3 08:00 08:30@1-A -")]
    [InlineData("A04 08:00 a ED^WAIT PV1-19=0; A04 08:10 b ED^WAIT PV1-19=0", "h ed - 08:00 - -; h ed - 08:10 - -")]
    public void A_visit_is_followed_as_its_identifiers_change(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData("A05 08:00 a ICU^1^A PV1-2=I; A08 09:00 a ICU^1^A PV1-2=I", "")]
    [InlineData("A14 08:00 a ICU^1^A PV1-2=I; A08 09:00 a ICU^1^A PV1-2=I", "")]
    [InlineData("A08 09:00 a ICU^1^A PV1-2=P", "")]
    [InlineData("A08 09:00 a ICU^1^A PV1-2=I PV1-44=202603090700", "")]
    [InlineData("A05 08:00 a ICU^1^A PV1-2=P; A01 11:00 a ICU^1^A PV1-2=I", "a icu - 11:00 11:00@1-A -")]
    [InlineData("A08 09:00 a ED^WAIT PV1-2=N", "")]
    [InlineData("A08 09:00 - -", "")]
    [InlineData("A04 08:00 a ED^WAIT MSH-11=T", "")]
    [InlineData(InBed + "A14 09:00 a ICU^1^A PV1-2=I", StillInBed)]
    [InlineData("A05 07:00 a -; A08 08:05 a - PV1-2=P; A08 08:10 a ED^WAIT PV1-44=08:00", "a ed - 08:00 - -")]
    [InlineData("A05 07:00 a ICU^1^A PV1-2=I; A08 08:00 a ICU^1^A PV1-2=I PV1-44=20260302", "")]
    [InlineData("A05 07:00 a - PV1-2=I; A02 08:00 a ICU^1^A PV1-2=I PV1-44=202603040700", "")]
    [InlineData("A04 08:00 a ED^WAIT PV1-2=O PV1-44=09:00", "a ed - 08:00 - -")]
    public void What_is_not_a_visit_takes_no_place(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData(InBed + "A06 09:00 a ED PV1-2=I", StillInBed)]
    [InlineData(InBed + "A08 09:00 a ED^WAIT", StillInBed)]
    [InlineData(InBed + "A10 09:00 a ED; A09 09:05 a XRAY", StillInBed)]
    [InlineData(InBed + "A02 09:00 a ^2^A", "a ed 3 08:00 08:30@2-A -")]
    [InlineData(InBed + "A02 09:00 a ED^HALL", "a ed 3 08:00 08:30@HALL -")]
    [InlineData(Waits + "A10 08:30 a ED^1^A", StillInBed)]
    [InlineData(Waits + "A08 08:30 a ED^1^A; A08 09:00 a ED^WAIT", "a ed 3 08:00 08:30@1-A 09:00; a ed 3 09:00 - -")]
    [InlineData("A04 08:00 a - esi=3; A02 08:30 a ED^1^A", StillInBed)]
    public void A_bed_is_kept_until_a_message_names_another_place(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData(Waits + "A08 08:10 a ED^WAIT PV1-44=07:30", "a ed 3 07:30 - -")]
    [InlineData(Waits + "A08 08:20 a ED^WAIT PV1-44=08:10", "a ed 3 08:10 - -")]
    [InlineData(Waits + "A08 08:20 a ED^WAIT PV1-44=08:20", "a ed 3 08:00 - -")]
    [InlineData(Waits + "A06 09:00 a ED^WAIT PV1-2=I PV1-44=08:55; A08 09:30 a ED^WAIT PV1-2=I PV1-44=08:55", "a ed 3 08:00 - -")]
    [InlineData(Waits + "A08 08:20 a ED^WAIT PV1-44=20260302", "a ed 3 08:00 - -")]
    [InlineData("A04 08:00 a ED^WAIT PV1-44=20260302000000", "a ed - 08:00 - -")]
    [InlineData("A04 00:02 a ED^WAIT PV1-44=20260301 EVN-6=202603012355", "a ed - 23:55 - -")]
    [InlineData("A04 08:05 a ED^WAIT PV1-44=2026-03-02T08:00:00+00:00", "a ed - 08:00 - -")]
    [InlineData(InBed + "A03 10:00 a ED^1^A PV1-45=20260302 EVN-6=20260302", WholeStay)]
    [InlineData(InBed + "A03 10:00 a ED^1^A PV1-45=07:00", WholeStay)]
    public void The_most_precise_time_that_makes_sense_holds(string script, string stays) => Check(script, stays);

    [Theory]
    [InlineData("PV1-44=soon")]
    [InlineData("PV1-44=19000101")]
    [InlineData("PV1-44=206203020800")]
    [InlineData("PV1-45=00000000")]
    [InlineData("PV1-45=20261341")]
    [InlineData("EVN-6=99991231")]
    [InlineData("EVN-2=x")]
    [InlineData("MSH-7=x")]
    [InlineData("PV1-2=\u0001")]
    [InlineData("esi=1@x")]
    [InlineData("PID-11=1_Made_St\nFlat_2")]
    [InlineData("PID-11=1_Made_St\nUSA")]
    [InlineData("PV1-44=202503020800")]
    public void One_bad_field_costs_no_patient(string field)
    {
        string[] messages = [AdtScript.Message($"A04 08:00 a ED^WAIT esi=1 PID-18=AC1 {field}"), AdtScript.Message("A08 08:30 - ED^1^A PID-3= PID-18=AC1")];

        Check(messages, "a ed 1 08:00 08:30@1-A -");
    }

    private static void Check(string script, string stays) => Check(AdtScript.Messages(script), stays);

    /// <summary>The same stays come of a file, of a live feed that sends everything twice, and of one that sends it backwards.</summary>
    private static void Check(IReadOnlyList<string> messages, string stays)
    {
        var live = ToldFeed.Live([.. messages, .. messages]);

        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.FromFile(messages)));
        Assert.Equal(stays, ToldFeed.Stays(live));
        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.Live(messages.Reverse())));
        Assert.DoesNotContain(live.Receipts, receipt => receipt.Outcome == Outcome.Rejected);
    }
}
