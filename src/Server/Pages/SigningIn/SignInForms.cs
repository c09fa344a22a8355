using EventSourcedLines.Server.Access;
using Microsoft.AspNetCore.Http.HttpResults;

namespace EventSourcedLines.Server.Pages.SigningIn;

internal static class SignInForms
{
    public static async Task<string?> StartAsync(Visit visit)
    {
        await SignIn.StartAsync(visit.Http, visit.Text("credential"));
        return Next(visit);
    }

    public static async Task<string?> EndAsync(Visit visit)
    {
        await SignIn.EndAsync(visit.Http);
        return SignIn.Path;
    }

    /// <summary>Where to go after signing in. Anyone can write the link that names it, so it must be on this server.</summary>
    public static string Next(Visit visit) =>
        visit.Text("next") is ['/', ..] next
        && RedirectHttpResult.IsLocalUrl(next)
        && next.All(letter => letter is > ' ' and <= '~')
            ? next
            : "/";
}
