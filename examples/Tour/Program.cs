using Tour;

// Each example returns what it found. All sites and patients here are synthetic.
Show(Sites.InCode().UnitIds[0], expected: "ed");
Show(Sites.Mistake(), expected: "the site: units[0].beds is -4");
Show(NoHost.Run(), expected: "v2 is next");
Show(OwnPolicies.Run(), expected: "custom-nearest-target 1 puts v1 first; custom-by-patients plans the shift");
Show(Simulating.Run(CancellationToken.None), expected: "Shorter, with 0 warnings");
Show(await SeveralSites.RunAsync(), expected: "riverside has 1 waiting, and hilltop 0");
Show(Messages.ThroughJson(), expected: "Arrival at 2026-03-01T08:00:00Z");

static void Show(string found, string expected)
{
    Console.WriteLine(found);
    if (!found.StartsWith(expected, StringComparison.Ordinal))
        throw new InvalidOperationException($"The example should have given: {expected}");
}
