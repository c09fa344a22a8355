using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace EventSourcedLines.Server.Access;

/// <summary>A browser's sign-in: a sealed cookie that holds the credential, which is checked anew at every request.</summary>
internal static class SignIn
{
    public const string Path = "/sign-in";
    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    private const string CredentialClaim = "credential";

    public static void Add(IServiceCollection services, NetworkSettings network)
    {
        services
            .AddDataProtection()
            .SetApplicationName("lines")
            .PersistKeysToFileSystem(new DirectoryInfo(network.CookieKeyFolder));
        services
            .AddAuthentication(Scheme)
            .AddCookie(cookie =>
            {
                cookie.Cookie.Name = "lines-sign-in";
                cookie.ExpireTimeSpan = TimeSpan.FromHours(12);
            });
    }

    /// <exception cref="UnauthenticatedException">The credential stands for nobody.</exception>
    public static async Task StartAsync(HttpContext http, string credential)
    {
        var identity = await http
            .RequestServices.GetRequiredService<Authenticator>()
            .IdentifyAsync(credential, http.RequestAborted);
        Claim[] claims = [new(ClaimTypes.Name, identity.Actor), new(CredentialClaim, credential)];
        await http.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity(claims, Scheme)));
    }

    public static Task EndAsync(HttpContext http) => http.SignOutAsync();

    public static async Task<string?> CredentialAsync(HttpContext http) =>
        (await http.AuthenticateAsync()).Principal?.FindFirstValue(CredentialClaim);
}
