namespace Hospital.Tests.Harness;

/// <summary>Sets the wall clock of child processes, with libfaketime. They see a change within a second.</summary>
internal sealed class FalseClock(Scratch folder)
{
    private const string OffsetFile = "offset";

    public Dictionary<string, string> Variables { get; } = new()
    {
        ["LD_PRELOAD"] = Directory.GetDirectories("/usr/lib").Select(each => $"{each}/faketime/libfaketimeMT.so.1").First(File.Exists),
        ["FAKETIME_TIMESTAMP_FILE"] = folder.Write(OffsetFile, "+0\n"),
        ["FAKETIME_CACHE_DURATION"] = "1",
        ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1",
        ["FAKETIME_FORCE_MONOTONIC_FIX"] = "0",
    };

    /// <summary>The file is swapped whole, so that it is never read half written.</summary>
    public void Set(DateTime utc)
    {
        var seconds = (long)(utc - DateTime.UtcNow).TotalSeconds;
        File.Move(folder.Write("next-offset", $"{seconds:+0;-0}\n"), folder[OffsetFile], overwrite: true);
    }
}
