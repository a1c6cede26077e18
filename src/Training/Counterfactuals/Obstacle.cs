namespace Hospital.Training.Counterfactuals;

/// <summary>Why a history cannot judge holds and overflow.</summary>
/// <param name="Why">In a sentence or two.</param>
/// <param name="ContradictsModel">It shows that a model of beds is wrong here. Otherwise it only shows too little.</param>
internal sealed record Obstacle(string Why, bool ContradictsModel);
