using System.Diagnostics.CodeAnalysis;

namespace MinMaxDsl.Hosting;

/// <summary>What trimming must keep of a solver and its parts, since a checkpoint reads their settings by reflection.</summary>
internal static class SettingMembers
{
    public const DynamicallyAccessedMemberTypes All
        = DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.AllFields;
}
