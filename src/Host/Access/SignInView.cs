namespace Hospital.Host.Access;

/// <summary>What the sign-in page shows.</summary>
internal sealed record SignInView(string? Message, string ReturnUrl, AccessRules Rules)
{
    public string ProviderLink => $"/sign-in{QueryString.Create("to", ReturnUrl)}";
}
