using EventSourcedLines.Engine;

namespace EventSourcedLines.Server.Access;

/// <summary>Holds each call to the role that its proto names.</summary>
internal static class Permissions
{
    private static readonly Dictionary<string, Role> LeastRoles = (
        from service in new[]
        {
            DesignService.Descriptor,
            RunService.Descriptor,
            HistoryService.Descriptor,
            AuditService.Descriptor,
            TimeSetService.Descriptor,
            KeyService.Descriptor,
        }
        from method in service.Methods
        select (
            Name: $"/{service.FullName}/{method.Name}",
            Role: method.GetOptions()?.GetExtension(RoleExtensions.LeastRole) ?? Role.Unspecified
        )
    ).ToDictionary();

    public static void Ensure(Identity identity, string method)
    {
        var least = LeastRoles.GetValueOrDefault(method);
        if (least == Role.Unspecified)
            throw new ForbiddenException($"The call {method} names no role, so nobody may make it.");
        Ensure(identity, least);
    }

    public static void Ensure(Identity identity, Role least)
    {
        if (identity.Role < least)
            throw new ForbiddenException(
                $"This needs the role {Wording.Name(least)}, and {identity.Actor} has "
                    + (identity.Role == Role.Unspecified ? "none." : $"the role {Wording.Name(identity.Role)}.")
            );
    }
}
