using FluentValidation;

namespace EventSourcedLines.Ledger.Store;

/// <summary>The limits on what every command carries.</summary>
internal sealed class CommandValidator : AbstractValidator<Command>
{
    public static readonly CommandValidator Instance = new();

    private CommandValidator()
    {
        RuleFor(command => command.RequestId)
            .MaximumLength(128)
            .OverridePropertyName("request_id")
            .WithMessage("A request id has at most {MaxLength} characters.");
        RuleFor(command => command.Reason)
            .MaximumLength(10_000)
            .OverridePropertyName("reason")
            .WithMessage("A reason has at most {MaxLength} characters.");
        RuleFor(command => command.ExpectedRevision)
            .GreaterThanOrEqualTo(0)
            .OverridePropertyName("expected_revision")
            .WithMessage("The revision {PropertyValue} is negative.");
    }
}
