using Hospital.Training.Visits;
using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Practice;

/// <summary>Finds the <see cref="StaffRule"/> under which staff's real choices are likeliest.</summary>
internal sealed class StaffRuleFit
{
    /// <summary>A class goes strictly first if staff took it so often when no more urgent one was in line.</summary>
    private const double MinStrictShare = 0.97;

    /// <summary>A slight pull toward listed order. It keeps the estimates finite where staff never stray from a rule.</summary>
    private const double Ridge = 1e-3;

    private const int MaxSteps = 50;
    private const int MaxHalvings = 20;
    private const double MinGain = 1e-3;

    private readonly int _classes;
    private readonly List<Choice> _choices;

    // The parameters are a preference for each class, and then the two powers.
    private readonly Vector<double> _listedOrder;

    private StaffRuleFit(int classes, List<Choice> choices)
    {
        _classes = classes;
        _choices = choices;
        _listedOrder = Vector<double>.Build.Dense(classes + 2, index => index < classes ? -index : 0);
    }

    private int WaitIndex => _classes;

    private int LineIndex => _classes + 1;

    /// <param name="log">As <see cref="StaffChoices"/> takes it.</param>
    /// <param name="beforeHour">Only the choices of patients who came earlier are fitted.</param>
    public static StaffRule Of(VisitLog log, double beforeHour)
    {
        var classes = log.Unit.Classes.Length;
        var choices = StaffChoices.In(log).Where(choice => choice.Chosen.ArrivalHour < beforeHour).Select(Describe).ToList();

        var strictClasses = 0;
        while (strictClasses < classes && GoesStrictlyFirst(strictClasses, choices))
            strictClasses++;

        var open = choices.FindAll(choice => choice.Options[0].Class >= strictClasses);
        var fitted = new StaffRuleFit(classes, open).Maximise();
        return new StaffRule(strictClasses, [.. fitted.Take(classes)], WaitPower: fitted[classes], LinePower: fitted[classes + 1]);
    }

    private static Choice Describe(StaffChoice choice)
    {
        var options = new List<Option>();
        foreach (var patientClass in choice.Contenders)
        {
            var waitHours = choice.Chosen.AdmissionHour - choice.Occupancy.FirstArrivalHours(patientClass);
            options.Add(new Option(patientClass, StaffRule.LogWait(waitHours), Math.Log(choice.Occupancy.Waiting[patientClass])));
        }

        return new Choice([.. options], Taken: options.FindIndex(option => option.Class == choice.Chosen.Class));
    }

    private static bool GoesStrictlyFirst(int patientClass, List<Choice> choices)
    {
        var whenMostUrgent = choices.FindAll(choice => choice.Options[0].Class == patientClass);
        return whenMostUrgent.Count(choice => choice.Taken == 0) >= MinStrictShare * whenMostUrgent.Count;
    }

    /// <summary>Newton's method. The objective is concave, so a step that is halved often enough always gains.</summary>
    private Vector<double> Maximise()
    {
        var best = Evaluate(_listedOrder);
        for (var step = 0; step < MaxSteps; step++)
        {
            var direction = best.Curvature.Solve(best.Gradient);
            var trials = Enumerable.Range(0, MaxHalvings).Select(halvings => Evaluate(best.Parameters + (direction / (1 << halvings))));
            var next = trials.FirstOrDefault(trial => trial.Objective >= best.Objective);
            if (next is null || next.Objective - best.Objective < MinGain)
                break;

            best = next;
        }

        return best.Parameters;
    }

    private Trial Evaluate(Vector<double> parameters)
    {
        var pull = parameters - _listedOrder;
        var objective = -Ridge * pull.DotProduct(pull) / 2;
        var gradient = (-Ridge * pull).ToArray();
        var curvature = (Ridge * Matrix<double>.Build.DenseIdentity(parameters.Count)).ToArray();
        foreach (var choice in _choices)
        {
            var logChances = LogChances(choice, parameters);
            objective += logChances[choice.Taken];
            AddDerivatives(choice, Array.ConvertAll(logChances, Math.Exp), gradient, curvature);
        }

        return new Trial(parameters, objective, Vector<double>.Build.Dense(gradient), Matrix<double>.Build.DenseOfArray(curvature));
    }

    private double[] LogChances(Choice choice, Vector<double> parameters)
    {
        var logOdds = Array.ConvertAll(choice.Options, option => TermsOf(option).Sum(term => parameters[term.Index] * term.Value));
        var highest = logOdds.Max();
        var logTotal = highest + Math.Log(logOdds.Sum(value => Math.Exp(value - highest)));
        return Array.ConvertAll(logOdds, value => value - logTotal);
    }

    /// <summary>The gradient is the taken option's terms less their mean, and the curvature is their covariance.</summary>
    private void AddDerivatives(Choice choice, double[] chances, double[] gradient, double[,] curvature)
    {
        foreach (var (one, option) in choice.Options.Index())
        {
            var terms = TermsOf(option);
            foreach (var term in terms)
                gradient[term.Index] += term.Value * ((one == choice.Taken ? 1 : 0) - chances[one]);

            foreach (var (other, otherOption) in choice.Options.Index())
            {
                var weight = chances[one] * ((one == other ? 1 : 0) - chances[other]);
                AddProduct(curvature, weight, terms, TermsOf(otherOption));
            }
        }
    }

    private static void AddProduct(double[,] matrix, double weight, Term[] rows, Term[] columns)
    {
        foreach (var row in rows)
        {
            foreach (var column in columns)
                matrix[row.Index, column.Index] += weight * row.Value * column.Value;
        }
    }

    private Term[] TermsOf(Option option) => [new(option.Class, 1), new(WaitIndex, option.LogWait), new(LineIndex, option.LogInLine)];

    private readonly record struct Option(int Class, double LogWait, double LogInLine);

    /// <param name="Options">The most urgent first.</param>
    /// <param name="Taken">An index into those.</param>
    private sealed record Choice(Option[] Options, int Taken);

    /// <summary>What multiplies one parameter in an option's log odds.</summary>
    private readonly record struct Term(int Index, double Value);

    private sealed record Trial(Vector<double> Parameters, double Objective, Vector<double> Gradient, Matrix<double> Curvature);
}
