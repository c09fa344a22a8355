namespace EventSourcedLines.Formats.Tables.Relations;

/// <summary>Precedence that was recognised on a sheet, and is read once that sheet is chosen.</summary>
internal interface IRelationSource
{
    void ReadInto(RelationSet relations);
}
