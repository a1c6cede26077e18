using System.Net;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

/// <summary>A real worker whose site file is edited, while it runs and between two runs.</summary>
public sealed class SiteEditTests : IDisposable
{
    private static readonly string Original = Make.SiteText($"'beds': 1, {Make.ThreeClasses}");

    private readonly Scratch _folder = new();

    public SiteEditTests() => _folder.Write("site.json", Original);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_good_edit_is_taken_up_and_a_bad_one_leaves_the_last_good_file_in_force()
    {
        using var worker = await Served.StartAsync(_folder);
        await worker.PostAsync($"[{Served.Event("arrival", "a", more: ", 'class': '1'")}, {Served.Event("arrival", "b")}]");

        var twoBeds = Original.Replace("\"beds\": 1", "\"beds\": 2");
        _folder.Write("site.json", twoBeds);
        await Wait.Until("the second bed", async () => await AdmittedAsync(worker) == 2);

        _folder.Write("site.json", "{");
        await worker.ShowsTroubleAsync("site-file", "the last good one is");
        _folder.Write("site.json", twoBeds);
        await worker.UntilTroubleAsync("site-file", present: false);

        // It waits for the patient whom it would demote.
        _folder.Write("site.json", Original.Replace("\"id\": \"1\"", "\"id\": \"resus\""));
        await worker.ShowsTroubleAsync("site-file", "1 patient");
        Assert.Equal(2, await AdmittedAsync(worker));
        await worker.PostAsync($"[{Served.Event("left", "a", minutesAgo: 1)}, {Served.Event("arrival", "c")}]");
        await worker.UntilTroubleAsync("site-file", present: false);

        Assert.Equal(1, await AdmittedAsync(worker));
        await Child.RunAsync(_folder, "audit");
    }

    [Fact]
    public async Task At_the_start_an_edit_that_hides_patients_is_refused_and_a_renamed_site_is_warned_of()
    {
        using (var earlier = await Served.StartAsync(_folder))
            await earlier.PostAsync(Served.Event("arrival", "a"));

        _folder.Write("site.json", Original.Replace("\"ed\"", "\"emergency\""));
        var refused = await Child.RunAsync(_folder, "serve --urls http://127.0.0.1:0", exit: 2);
        _folder.Write("site.json", Original.Replace("\"test\"", "\"renamed\""));
        using var worker = await Served.StartAsync(_folder);

        Assert.Contains("aliases", refused.Errors, StringComparison.Ordinal);
        await worker.ShowsTroubleAsync("abandoned-site", "test (1 patient)");
        await worker.UntilAsync("/readyz", HttpStatusCode.OK);
    }

    private static async Task<int> AdmittedAsync(Served worker)
    {
        var queue = (await worker.GetAsync("/api/v1/units/ed")).GetProperty("priority").GetProperty("queue");
        return queue.EnumerateArray().Count(patient => patient.GetProperty("admit").GetBoolean());
    }
}
