using Hospital.DecisionEngine.Status;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class WaitTargetTests
{
    [Theory]
    [InlineData("2", 30.9, false)]
    [InlineData("2", 31, true)]
    [InlineData("3", 999, false)]
    [InlineData(null, 31, true)]
    public void A_patient_is_past_their_target_by_whole_minutes(string? classLabel, double waitedMinutes, bool isPast)
    {
        var unit = UnitOf("'defaultClass': '2', 'classes': [{'id': '2', 'targetMinutes': 30}, {'id': '3'}]");
        var patient = new PatientStatus { Visit = "v", Class = classLabel, ArrivedAt = At("08:00") };

        Assert.Equal(isPast, WaitTargets.IsPast(unit, patient, At("08:00") + Duration.FromMinutes(waitedMinutes)));
    }
}
