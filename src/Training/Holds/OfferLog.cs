namespace Hospital.Training.Holds;

/// <summary>The offers that an area met at moments of a simulation.</summary>
internal sealed class OfferLog
{
    private readonly List<Offer> _offers = [];
    private double _moments;
    private double _weightOfMoment;

    /// <summary>What an area can expect of some logs, each of which has a share.</summary>
    public static Offers Expected(IEnumerable<(OfferLog Log, double Share)> parts) =>
        new([.. parts.SelectMany(part => part.Log.AtOneMoment(part.Share))]);

    public Offers Expected() => Expected([(this, 1)]);

    /// <summary>The offers that are added next belong to it.</summary>
    public void StartMoment(double weight)
    {
        _weightOfMoment = weight;
        _moments += weight;
    }

    public void Add(double cost, double weight) => _offers.Add(new Offer(cost, weight * _weightOfMoment));

    private IEnumerable<Offer> AtOneMoment(double share) =>
        _offers.Select(offer => offer with { Weight = offer.Weight * share / _moments });
}
