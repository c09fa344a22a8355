using System.CommandLine;
using EventSourcedLines.Cli.Invoking;
using EventSourcedLines.Cli.Output;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using static EventSourcedLines.Cli.Options.CommonOptions;

namespace EventSourcedLines.Cli.Commands;

/// <summary>`lines key ...`</summary>
internal static class KeyCommands
{
    private static readonly Argument<string> KeyName = Word(
        "name",
        "The key's name. Its events have the actor key:NAME."
    );
    private static readonly Option<string?> KeyRole = Of<string?>(
        "--role",
        "ROLE",
        "reader, planner, approver or admin. Default: reader."
    );

    public static IEnumerable<Verb> All() =>
        [
            new(
                "create",
                "Make an API key and print its secret, once. From then on the network needs a credential.",
                "key create mes --role planner",
                [KeyName, KeyRole, Reason, RequestId, .. Reading],
                CreateAsync
            ),
            new("list", "List the keys.", "key list", [Limit, .. Reading], ListAsync),
            new(
                "revoke",
                "End a key for good.",
                "key revoke mes --reason \"Replaced\"",
                [KeyName, Reason, RequestId, .. Reading],
                RevokeAsync
            ),
            new(
                "whoami",
                "Say who the server takes you for.",
                "key whoami --server https://lines.example:5081",
                Reading,
                WhoAmIAsync
            ),
        ];

    private static async Task<ExitCode> CreateAsync(Invocation invocation)
    {
        var roles = Key.Descriptor.Fields[Key.RoleFieldNumber].EnumType;
        var request = new CreateKeyRequest
        {
            Name = invocation.Get(KeyName),
            Role = (Role)Settings.Choice(roles, invocation.Get(KeyRole) ?? "reader", KeyRole.Name).Number,
        };
        var created = await (await invocation.ServiceAsync()).Keys.CreateKeyAsync(
            invocation.Stamp(request),
            invocation.Call
        );
        if (created.Secret.Length == 0)
            throw new SetupException(
                $"The key \"{request.Name}\" was made by an earlier try, and its secret is not kept. If you lack it, revoke the key and make another."
            );
        Terminal.Say(
            $"The key \"{request.Name}\" has the role {Wording.Name(request.Role)}. Its secret cannot be shown again."
        );
        return invocation.Print(created, key => [key.Secret]);
    }

    private static async Task<ExitCode> ListAsync(Invocation invocation)
    {
        var service = await invocation.ServiceAsync();
        var keys = Paging.All<Key>(invocation, async token =>
        {
            var page = await service.Keys.ListKeysAsync(new() { PageSize = 500, PageToken = token }, invocation.Call);
            return (page.Keys, page.NextPageToken);
        });
        return await invocation.PrintAllAsync(keys, Table, "There are no keys.");
    }

    private static IEnumerable<string> Table(IReadOnlyList<Key> keys) =>
        Terminal.Columns([
            ["Key", "Role", "Created", "Revoked"],
            .. keys.Select(key =>
                new[]
                {
                    key.Name,
                    Wording.Name(key.Role),
                    Terminal.Instant(key.CreateTime),
                    key.RevokeTime is null ? "" : Terminal.Instant(key.RevokeTime),
                }
            ),
        ]);

    private static async Task<ExitCode> RevokeAsync(Invocation invocation)
    {
        var request = invocation.Stamp(new RevokeKeyRequest { Name = invocation.Get(KeyName) });
        var receipt = await (await invocation.ServiceAsync()).Keys.RevokeKeyAsync(request, invocation.Call);
        return invocation.Print(receipt, revoked =>
            [$"The key \"{revoked.Name}\" is revoked. Receipt: {revoked.Hash}"]
        );
    }

    private static async Task<ExitCode> WhoAmIAsync(Invocation invocation) =>
        invocation.Print(
            await (await invocation.ServiceAsync()).Keys.GetIdentityAsync(new(), invocation.Call),
            identity => [$"{identity.Actor}, with the role {Wording.Name(identity.Role)}"]
        );
}
