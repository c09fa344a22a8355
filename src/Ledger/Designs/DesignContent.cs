using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Fields;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Ledger.Designs;

/// <summary>A whole design that has passed validation, and the file that it came from.</summary>
public sealed record DesignContent
{
    /// <exception cref="BadInputException">The design, with the settings applied, is not valid.</exception>
    public DesignContent(Design design, IEnumerable<Setting> settings, InputFile? file = null)
    {
        Design = design.Clone();
        Settings.Apply(Design, settings);
        LineModels.ApplyDefault(Design);
        DesignValidator.Ensure(Design);
        File = FileOrigins.Of(file);
    }

    public Design Design { get; private init; }

    public FileOrigin? File { get; }

    /// <summary>The line as it stands, where the file says. It may break rules.</summary>
    public Layout? AsBuilt { get; init; }

    internal Adoption? AsBuiltAdoption() =>
        AsBuilt is null
            ? null
            : new Adoption
            {
                Layout = AsBuilt,
                InputsHash = InputsHash.Of(Design),
                AsBuilt = true,
            };

    internal DesignContent With(Func<Design, Design>? change) =>
        change is null ? this : this with { Design = change(Design) };
}
