using Hospital.Policies.Priority;
using Hospital.Training.Crowding;

namespace Hospital.Training.Adp;

/// <summary>Draws the states that training learns from. Each offers a choice between at least two classes.</summary>
internal sealed class StateSampler(SlowdownChain chain, Random random)
{
    private const int WalkSteps = 400_000;

    // Choices that follow one another are much alike, so a walk keeps one in so many.
    private const int WalkThinning = 7;

    // The visits that are counted for each state of a round, to tell common states from rare ones.
    private const int VisitsPerState = 5;

    // In some units hardly any state offers a choice.
    private const int MaxTriesPerState = 200;

    // The unit may never meet a state that is drawn uniformly.
    private const double UniformStateWeight = 0.3;

    private readonly int _statesPerRound = 250 * chain.ClassCount;

    /// <summary>Up to half from where a policy really goes, and the rest uniformly; shuffled.</summary>
    public DecisionState[] DrawForRound(AdpPolicy policy)
    {
        var visited = DrawVisited(policy, _statesPerRound / 2);
        DecisionState[] states = [.. visited, .. DrawUniformly(_statesPerRound - visited.Count)];
        random.Shuffle(states);
        return states;
    }

    /// <summary>Draws from boxes of every size, so that states near empty are not swamped by far ones. May find too few.</summary>
    public List<DecisionState> DrawUniformly(int count)
    {
        var states = new List<DecisionState>();
        for (var tries = 0; tries < MaxTriesPerState * _statesPerRound && states.Count < count; tries++)
        {
            var present = DrawHeadCounts();
            if (present.Sum() <= chain.Beds)
                continue;

            var state = new DecisionState(present, DrawBeds(present), UniformStateWeight);
            if (OffersChoice(state))
                states.Add(state);
        }

        return states;
    }

    /// <summary>Distinct states from one walk, each weighted by the square root of how often it was met.</summary>
    private List<DecisionState> DrawVisited(AdpPolicy policy, int count)
    {
        var walk = new Coupling(chain, policy).Walk(WalkSteps, WalkThinning, random);
        var visits = walk.Where(OffersChoice).ToArray();
        random.Shuffle(visits);

        var visitsByState = visits.Take(VisitsPerState * _statesPerRound).GroupBy(Key);
        return [.. visitsByState.Take(count).Select(same => same.First() with { Weight = Math.Sqrt(same.Count()) })];

        static string Key(DecisionState state) => string.Join(' ', state.Present.Concat(state.InBed));
    }

    private int[] DrawHeadCounts()
    {
        // One box in three is the whole state space.
        var boxSize = Math.Min(1, 1.5 * random.NextDouble());

        var present = new int[chain.ClassCount];
        for (var c = 0; c < present.Length; c++)
            present[c] = random.Next((int)Math.Ceiling(boxSize * chain.MaxPresent[c]) + 1);
        return present;
    }

    /// <summary>Gives all of the state's beds but one to patients picked at random.</summary>
    private int[] DrawBeds(int[] present)
    {
        int[] classOfPatient = [.. present.SelectMany((count, c) => Enumerable.Repeat(c, count))];
        random.Shuffle(classOfPatient);

        var inBed = new int[chain.ClassCount];
        foreach (var c in classOfPatient.Take(chain.BedsInState - 1))
            inBed[c]++;
        return inBed;
    }

    private bool OffersChoice(DecisionState state) => state.Contenders(chain).Length > 1;
}
