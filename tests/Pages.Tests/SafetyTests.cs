using System.Net;

namespace EventSourcedLines.Pages.Tests;

public sealed class SafetyTests(Site site)
{
    private const string Markup = "</title></svg><b id=intruder>\"'&amp;\u0001";

    [Fact]
    public async Task What_users_write_stays_text_on_every_page_and_in_the_report()
    {
        var design = new Design
        {
            Title = Markup,
            Description = $"</textarea>{Markup}",
            CycleTime = 10,
            RobotLine = new() { RobotTypes = { new RobotType { Id = "<b id=intruder>" } } },
            Tasks =
            {
                new LineTask
                {
                    Id = "<b/id=intruder>",
                    Name = Markup,
                    Time = 4,
                    Attributes = { [Markup] = Markup },
                },
            },
        };
        await site.RecordAsync("markup", design, SampleDesigns.Layout("<b/id=intruder>"));
        using var files = new Scratch();
        await using var tab = await site.OpenAsync("/designs/markup");
        await Expect(tab.Chart("Station loads").Locator("title")).ToContainTextAsync("</svg><b id=intruder>\"'&amp;");
        var report = await tab.DownloadAsync("Report (HTML)", files);

        string[] addresses =
        [
            $"/?search={Uri.EscapeDataString(Markup)}",
            "/designs/markup",
            "/designs/markup/change",
            "/designs/markup/move",
            "/designs/markup/runs",
            "/compare?old=markup@1&new=markup",
            new Uri(report).AbsoluteUri,
        ];
        foreach (var address in addresses)
        {
            await tab.Page.GotoAsync(address);
            await tab.SeesAsync("<b");
            await Expect(tab.Page.Locator("#intruder")).ToHaveCountAsync(0);
            await tab.AssertFlawlessAsync();
        }
    }

    [Fact]
    public async Task A_form_without_its_token_changes_nothing()
    {
        await site.RecordAsync("token", SampleDesigns.Small());
        using var form = new FormUrlEncodedContent([new("settings", "cycle_time=20"), new("reason", "None")]);
        using var reply = await site.Server.Http.PostAsync("/designs/token/change", form);
        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Equal(1, (await site.StoredAsync("token")).Revision);
    }

    [Fact]
    public async Task The_content_security_policy_stops_a_script_in_the_page()
    {
        await using var tab = await site.OpenAsync("/");
        var title = await tab.Page.EvaluateAsync<string>(
            "() => { const s = document.createElement('script'); s.text = 'document.title = 1'; document.body.append(s); return document.title; }"
        );
        Assert.StartsWith("Designs", title);
    }

    [Fact]
    public async Task A_foreign_host_name_is_refused()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/") { Headers = { Host = "elsewhere.example" } };
        using var reply = await site.Server.Http.SendAsync(request);
        Assert.Equal(HttpStatusCode.MisdirectedRequest, reply.StatusCode);
    }

    [Theory]
    [InlineData("/nowhere", HttpStatusCode.NotFound, "no page at this address")]
    [InlineData("/designs/nobody", HttpStatusCode.NotFound, "nobody")]
    [InlineData("/designs/nobody/bundle", HttpStatusCode.NotFound, "nobody")]
    [InlineData("/designs/nobody/export/pdf", HttpStatusCode.BadRequest, "no format")]
    [InlineData("/runs/0", HttpStatusCode.NotFound, "no run")]
    [InlineData("/compare?old=a@1:2&new=a", HttpStatusCode.BadRequest, "not an instant")]
    [InlineData("/?page=torn", HttpStatusCode.BadRequest, "page_token")]
    public async Task A_wrong_address_gets_a_page_that_says_what_is_wrong(
        string address,
        HttpStatusCode status,
        string cause
    )
    {
        using var reply = await site.Server.Http.GetAsync(address);
        Assert.Equal((status, "text/html"), (reply.StatusCode, reply.Content.Headers.ContentType?.MediaType));
        Assert.Contains(cause, await reply.Content.ReadAsStringAsync());
    }
}
