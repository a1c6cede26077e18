using Hospital.Training.Simulation;

namespace Hospital.Training.Network;

/// <summary>Follows patients from unit to unit.</summary>
internal interface INetworkObserver
{
    /// <summary>Who follows them within a unit.</summary>
    ISimulationObserver? Within(int unit) => null;

    /// <summary>Told before the unit that is asked hears of it. The next leg has its number already.</summary>
    void Requested(Leg boarder);

    /// <summary>Told before the bed is vacated.</summary>
    /// <param name="boarder">The leg that ends.</param>
    /// <param name="hours">When.</param>
    /// <param name="gotBed">False for one who was turned away or gave up, and leaves the site.</param>
    void BoardingEnded(Leg boarder, double hours, bool gotBed);
}
