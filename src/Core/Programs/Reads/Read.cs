namespace SchemaBuildTasks.Programs;

internal enum ReadKind
{
    /// <summary>The section is named, or its children are listed. That says nothing of what is in it.</summary>
    Section,

    /// <summary>One value, as text or converted.</summary>
    Value,

    /// <summary>The section is bound to a type.</summary>
    Binding,

    /// <summary>Code that is not followed has the section, and may read anything in it.</summary>
    Lost,

    /// <summary>A library whose rules are known has the section.</summary>
    Library,
}

/// <summary>One place where a program reads one path of its configuration. The analysis adds to it as it learns more.</summary>
internal sealed class Read(SectionValue section, ReadKind kind, CallSite? site)
{
    public ConfigurationRoot Root { get; } = section.Root;

    /// <summary>A step that is <see cref="TextValue.AnyKey"/> stands for every child.</summary>
    public string[] Steps { get; } = section.Path.Length == 0 ? [] : section.Path.Split(':');

    public ReadKind Kind { get; } = kind;

    public CallSite? Site { get; } = site;

    /// <summary>Null for text that is not converted.</summary>
    public TypeName? Type { get; set; }

    /// <summary>The options that it fills, if any.</summary>
    public OptionsValue? Options { get; set; }

    /// <summary>The call that hands the section to a library.</summary>
    public MethodCall? Handover { get; set; }

    public bool IsRequired { get; set; }

    /// <summary>Whether the program catches the exception for a bad value, and goes on.</summary>
    public bool IsGuarded { get; set; }

    /// <summary>Whether the type's own <c>Parse</c> converts the value, which follows the machine's culture.</summary>
    public bool IsParsed { get; set; }

    /// <summary>Whether the text is compared with null.</summary>
    public bool IsTested { get; set; }

    /// <summary>Whether the text is used in any other way than that, or than <c>Parse</c>.</summary>
    public bool IsUsed { get; set; }

    /// <summary>Whether the object's annotations are enforced.</summary>
    public bool IsValidated { get; set; }

    /// <summary>Whether the binder is given an object that may hold values already.</summary>
    public bool IsFilled { get; set; }

    public bool RefusesUnknownKeys { get; set; }

    /// <summary>Whether an item of a collection that does not convert throws. The binder's default is to drop it.</summary>
    public bool KeepsEveryItem { get; set; }

    /// <summary>Whether it may be made for only some of a section's children.</summary>
    public bool IsSelective { get; set; }

    public string Path => string.Join(':', Steps).Replace(TextValue.AnyKey, '*');
}
