namespace Hospital.Benchmarks;

/// <summary>A temporary visit table of made-up patients: 7 an hour, about 5 of them waiting at a time.</summary>
internal sealed class SyntheticTable : IDisposable
{
    public SyntheticTable(int rows)
    {
        var (random, came) = (new Random(1), new DateTime(2005, 1, 3));
        using var file = File.CreateText(Path);
        file.WriteLine("visit,acuity,arrival,admission,departure");
        for (var row = 0; row < rows; row++)
        {
            var seen = (came = came.AddHours(Draw(1 / 7.0))).AddHours(Draw(0.7));
            file.WriteLine($"v{row},{random.Next(1, 6)},{came:s},{seen:s},{seen.AddHours(Draw(3)):s}");
        }

        double Draw(double mean) => -mean * Math.Log(1 - random.NextDouble());
    }

    public string Path { get; } = System.IO.Path.GetTempFileName();

    public void Dispose() => File.Delete(Path);
}
