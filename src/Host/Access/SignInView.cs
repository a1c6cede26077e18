namespace Hospital.Host.Access;

/// <summary>What the sign-in page shows.</summary>
internal sealed record SignInView(string? Message, string ReturnUrl, AccessRules Rules, string PathBase)
{
    public string SignInLink => $"{PathBase}/sign-in";

    public string ProviderLink => $"{SignInLink}{QueryString.Create("to", ReturnUrl)}";
}
