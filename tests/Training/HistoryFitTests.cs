using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Fitting;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

public sealed class HistoryFitTests
{
    private static readonly Site Truth = SiteOf(Sites.SlowAndQuick());

    private static readonly Site Stated = SiteReader.Read(
        Quoted("{'site': 'test', 'units': [{'id': 'icu'}, {'id': 'ed', 'classes': [{'id': 'slow'}, {'id': 'quick'}]}]}"), "site.json");

    [Fact]
    public void A_unit_with_too_little_history_is_noted_and_the_others_are_fitted()
    {
        var fit = HistoryFit.Of(Stated, Stated.Units, Histories.Draw(Truth, days: 14));

        var text = fit.SiteFileText(["Times are in UTC."]);
        Assert.Equal([false, true], SiteReader.Read(text, "fitted.json").Units.Select(unit => unit.HasModel));
        Assert.StartsWith("Not fitted: unit icu", fit.Notes[^1]);
        Assert.All(["Unit ed was fitted to ", "- Times are in UTC.", "- Not fitted: unit icu"], part => Assert.Contains(part, text));
    }

    [Fact]
    public void A_history_that_fits_no_unit_is_refused() =>
        Assert.Throws<InvalidInputException>(() => HistoryFit.Of(Stated, Stated.Units, Histories.Draw(Truth, days: 2)));
}
