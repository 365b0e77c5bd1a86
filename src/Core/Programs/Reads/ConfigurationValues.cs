namespace SchemaBuildTasks.Programs;

/// <summary>A configuration, its builder, or a section of it.</summary>
internal sealed record SectionValue(ConfigurationRoot Root, string Path) : AbstractValue
{
    public override bool IsTracked => true;

    public SectionValue Below(string key) => new(Root, Path.Length == 0 ? key : Path + ":" + key);
}

/// <summary>The result of <c>GetChildren</c>, or an enumerator of it.</summary>
internal sealed record ChildrenValue(SectionValue Parent) : AbstractValue
{
    public override bool IsTracked => true;

    public SectionValue Child => Parent.Below(TextValue.AnyKey.ToString());
}

/// <summary>The list of a builder's sources.</summary>
internal sealed record SourcesValue(ConfigurationRoot Root) : AbstractValue;

/// <summary>The text of one setting.</summary>
internal sealed record SettingValue(Read Read) : AbstractValue
{
    public override bool? IsTrue => null;

    public override bool IsTracked => true;
}

/// <summary>An object that the binder has made.</summary>
internal sealed record BoundValue(Read Read) : AbstractValue
{
    public override TypeName Type => Read.Type!;

    public override bool? IsTrue => null;
}

/// <summary>The options of one type and name, or their <c>OptionsBuilder</c>. The name is null when it is not known.</summary>
internal sealed record OptionsValue(TypeName Class, string? Name, bool IsBuilder = false) : AbstractValue
{
    public override TypeName Type => IsBuilder ? TypeName.Unknown : Class;

    /// <summary>The options that a call of an extension method or of the builder is about.</summary>
    public static OptionsValue Of(MethodCall call, TypeName type)
    {
        if (call.First is OptionsValue builder)
        {
            return builder with { IsBuilder = false };
        }

        var isOnUnknownBuilder = IsBuilderType(call.Method.Owner) || Array.Exists(call.Method.Signature.Parameters, IsBuilderType);
        var name = call.ArgumentOf("System.String") is { } given ? TextValue.Whole(given) : "";
        return new OptionsValue(type, isOnUnknownBuilder ? null : name);
    }

    public static bool IsBuilderType(TypeName type) => type.Name == Platform.Options + "OptionsBuilder`1";
}
