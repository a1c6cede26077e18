using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

internal static class ClassFigures
{
    /// <summary>A figure for each class as a report holds it: by id, in listed order. The function is given the class's index.</summary>
    public static OrderedDictionary<string, T> ByClassId<T>(this Unit unit, Func<int, T> figureOf)
    {
        var figures = new OrderedDictionary<string, T>();
        foreach (var (patientClass, patients) in unit.Classes.Index())
            figures.Add(patients.Id, figureOf(patientClass));

        return figures;
    }
}
