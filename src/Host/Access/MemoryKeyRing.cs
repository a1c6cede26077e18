using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Hospital.Host.Access;

/// <summary>Holds the keys that protect session cookies, for as long as the process lives.</summary>
internal sealed class MemoryKeyRing : IXmlRepository
{
    private XElement[] _keys = [];

    public IReadOnlyCollection<XElement> GetAllElements() => _keys;

    public void StoreElement(XElement element, string friendlyName) => _keys = [.. _keys, element];
}
