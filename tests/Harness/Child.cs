using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Hospital.Tests.Harness;

/// <summary>A child process, with what it has written.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    public Child(
        string program,
        IEnumerable<string> arguments,
        string directory,
        IReadOnlyDictionary<string, string>? variables = null,
        string input = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public string Output => Text(_output);

    public string Errors => Text(_errors);

    public JsonElement Json => JsonElement.Parse(Output);

    public int Id => _process.Id;

    /// <summary>Its resident set; zero once it has ended.</summary>
    public (double Now, double Peak) Megabytes
    {
        get
        {
            try
            {
                _process.Refresh();
                return (_process.WorkingSet64 / 1e6, _process.PeakWorkingSet64 / 1e6);
            }
            catch (InvalidOperationException)
            {
                return (0, 0);
            }
        }
    }

    public bool HasExited => _process.HasExited;

    public int ExitCode => _process.ExitCode;

    /// <summary>
    /// Starts the built <c>hospital</c> program. A limit on file size fails its writes, as a full disk would, and does not kill it.
    /// </summary>
    public static Child Hospital(
        Scratch folder, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null, string input = "") =>
        new("env", ["--ignore-signal=XFSZ", "dotnet", Path.Combine(AppContext.BaseDirectory, "hospital.dll"), .. arguments],
            folder.Root, variables, input);

    /// <summary>Runs <c>hospital</c> to its end, and requires an exit code.</summary>
    public static async Task<Child> RunAsync(Scratch folder, string command, int exit = 0, string input = "")
    {
        var child = Hospital(folder, command.Split(' ', StringSplitOptions.RemoveEmptyEntries), input: input);
        await child.EndAsync();
        Assert.True(child.ExitCode == exit, $"\"{command}\" exited {child.ExitCode}: {child.Errors}");
        Assert.DoesNotContain("   at ", child.Errors, StringComparison.Ordinal);
        return child;
    }

    /// <summary>Runs another program, which must succeed.</summary>
    public static async Task ToolAsync(params string[] command)
    {
        using var child = new Child(command[0], command[1..], Path.GetTempPath());
        await child._process.WaitForExitAsync();
        Assert.True(child.ExitCode == 0, $"{string.Join(' ', command)} failed: {child.Errors}");
    }

    public Task EndAsync() => _process.WaitForExitAsync(Wait.Cancel).WaitAsync(TimeSpan.FromMinutes(5), Wait.Cancel);

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(TimeSpan.FromSeconds(30));
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
            text.Append(line).Append(line is null ? "" : "\n");
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}
