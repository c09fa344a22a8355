namespace EventSourcedLines.Pages.Tests;

public sealed class SignInTests(Site site)
{
    private const string Credential = "API key or token";

    [Fact]
    public async Task A_key_signs_in_gives_its_role_and_name_and_ends_when_it_is_revoked()
    {
        using var lines = await site.NewProgramAsync();
        await using var server = await lines.ServeAsync("--slots", "0");
        await using var tab = await site.OpenAsync("/", server);
        await tab.SeesAsync("No designs yet");
        await server.Designs.CreateDesignAsync(new() { Name = "door", Design = SampleDesigns.Small() });
        Grpc.Core.Metadata admin = [];
        async Task<string> KeyAsync(string name, Role role) =>
            (await server.Keys.CreateKeyAsync(new() { Name = name, Role = role }, admin)).Secret;
        admin.Add("authorization", $"Bearer {await KeyAsync("root", Role.Admin)}");
        var (reader, planner) = (await KeyAsync("auditor", Role.Reader), await KeyAsync("ada", Role.Planner));

        await tab.Page.GotoAsync("/designs/door/change");
        await tab.AssertFlawlessAsync();
        await tab.SubmitAsync("Sign in", (Credential, $"{reader}x"));
        await tab.SeesAsync("The API key is unknown");
        Assert.DoesNotContain(reader, await tab.Page.ContentAsync());
        await tab.SubmitAsync("Sign in", (Credential, reader));
        await tab.SeesAsync("Changing a design needs the role planner");
        await Expect(tab.Button("Save")).ToBeDisabledAsync();

        // The page only greys the form out. It is the service that refuses.
        await tab.Page.Locator("main fieldset").EvaluateAsync("fields => fields.disabled = false");
        await tab.SubmitAsync("Save", ("Cycle time (s)", "12"), ("Reason", "Slower"));
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("key:auditor has the role reader");

        await tab.SubmitAsync("Sign out");
        await Expect(tab.Field(Credential)).ToBeVisibleAsync();
        foreach (
            var elsewhere in new[]
            {
                "//elsewhere.example",
                "/\\elsewhere.example",
                "https://elsewhere.example",
                "/\t/elsewhere.example",
            }
        )
        {
            await tab.Page.GotoAsync($"/sign-in?next={Uri.EscapeDataString(elsewhere)}");
            await Expect(tab.Page.Locator("[name=next]")).ToHaveValueAsync("/");
        }
        await tab.SubmitAsync("Sign in", (Credential, planner));
        await tab.FollowAsync("door");
        await tab.FollowAsync("Change");
        await tab.SubmitAsync("Save", ("Cycle time (s)", "12"), ("Reason", "Slower"));
        await tab.SeesAsync("Recorded as revision 2.");
        Assert.Equal(
            "key:ada",
            (await server.History.GetLastChangeAsync(new() { Name = "door", Path = "cycle_time" }, admin)).Actor
        );

        await server.Keys.RevokeKeyAsync(new() { Name = "ada" }, admin);
        await Patience.UntilAsync(
            () => tab.Page.GotoAsync("/designs/door"),
            _ => tab.Address.StartsWith("/sign-in", StringComparison.Ordinal)
        );
    }
}
