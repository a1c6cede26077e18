using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Hospital.Host.Access;

/// <summary>Keeps ASP.NET's own key ring off the disk. A worker's cookies are sealed under <see cref="SessionKeys"/> instead.</summary>
internal sealed class MemoryKeyRing : IXmlRepository
{
    private XElement[] _keys = [];

    public IReadOnlyCollection<XElement> GetAllElements() => _keys;

    public void StoreElement(XElement element, string friendlyName) => _keys = [.. _keys, element];
}
