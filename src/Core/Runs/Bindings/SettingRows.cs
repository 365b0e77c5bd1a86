using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Programs;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Runs;

/// <summary>A value, and where it is set. <paramref name="Text"/> is safe to show.</summary>
internal sealed record SetValue(string Text, Location Location);

/// <summary>What is known of one key that is read or set.</summary>
internal sealed record SettingRow(string Key)
{
    /// <summary>Null for a key that no layer sets.</summary>
    public SetValue? Value { get; init; }

    /// <summary>The highest first.</summary>
    public List<SetValue> Replaced { get; init; } = [];

    public bool IsSupplied { get; init; }

    public bool IsNeeded { get; init; }

    /// <summary>Whether it is needed, and is neither supplied nor given more than a blank.</summary>
    public bool IsMissing { get; init; }

    public bool IsRead { get; init; }

    /// <summary>Whether the code reads keys below it.</summary>
    public bool IsSection { get; init; }

    public string? Type { get; init; }

    public string? Default { get; init; }

    public string? Description { get; init; }

    public string? ReadAt { get; init; }

    /// <summary>The variable that sets it; null when the program reads none.</summary>
    public string? Variable { get; init; }
}

/// <summary>The settings in effect in one environment. <paramref name="Deployment"/> is null for the files alone.</summary>
internal sealed record SettingsInEffect(string Environment, string? Deployment, List<SettingRow> Rows);

/// <summary>Describes each key of one configuration's settings.</summary>
internal sealed class SettingRows(RuleContext context, int configuration)
{
    public const string Masked = "***";
    public const string Unknown = "(set at run time)";

    public List<SettingRow> All()
    {
        var needed = NeededKeys.AllOf(context)
            .Where(key => key.Need == Need.Always)
            .Select(key => key.Path)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var (root, readers) = (context.Settings.Root, SettingsCheck.ReadersOf(context));

        // A section that is needed has a row of its own while nothing is in it.
        var absent =
            needed.Where(path => root.Find(path) is null).Select(path => new ProgramKey(path, null, ProgramKeys.At(readers, path)));
        var keys = ProgramKeys.Under(root, readers).UnionBy(absent, key => key.Path, StringComparer.OrdinalIgnoreCase);
        return [.. keys.Where(key => needed.Contains(key.Path) || IsWorthARow(key)).Select(key => RowOf(key, needed.Contains(key.Path)))];
    }

    /// <summary>Packages read dozens of keys that nobody sets, and a prefixed variable is also a key under its full name.</summary>
    private static bool IsWorthARow(ProgramKey key) => key.Setting is { Place: not null }
        ? key.Path != "$schema" && (key.IsRead || !key.Path.StartsWith("ASPNETCORE_", StringComparison.Ordinal)
            && !key.Path.StartsWith("DOTNET_", StringComparison.Ordinal))
        : key.Readers.Exists(reader => reader.Takes && reader.Read.Is(ReadTraits.FromOwnCode));

    private static string? TypeOf(Reader? reader) => reader switch
    {
        { Type: { Kind: not BoundKind.Any } type } => InKeywords(type.Display),
        { Read.Kind: ReadKind.Text } => "string",
        _ => null,
    };

    /// <summary><c>List&lt;Int32&gt;</c> becomes <c>List&lt;int&gt;</c>.</summary>
    public static string InKeywords(string type)
    {
        var end = type.TakeWhile(char.IsLetterOrDigit).Count();
        var name = type[..end] switch
        {
            "String" or "Object" or "Byte" or "SByte" or "Char" or "Double" or "Decimal" => type[..end].ToLowerInvariant(),
            "Boolean" => "bool",
            "Single" => "float",
            "Int16" => "short",
            "Int32" => "int",
            "Int64" => "long",
            "UInt16" => "ushort",
            "UInt32" => "uint",
            "UInt64" => "ulong",
            var other => other,
        };
        return end == type.Length ? name : name + type[end] + InKeywords(type[(end + 1)..]);
    }

    private static string TextOf(Value value) => value.Kind switch
    {
        ValueKind.Array => "[]",
        ValueKind.Object => "{}",
        _ => value.Text,
    };

    private SettingRow RowOf(ProgramKey key, bool isNeeded)
    {
        var (setting, takers) = (key.Setting, key.Readers.FindAll(ProgramKeys.MayTake));
        var reader = takers.Find(one => one.Type is { Kind: not BoundKind.Any }) ?? takers.FirstOrDefault();
        var property = reader?.Property;
        var isSecret = setting?.IsSecret == true
            || key.Path.Split(':').Any(Secrets.IsSecretKey)
            || takers.Exists(one => one.Property?.Is(PropertyTraits.Secret) == true);
        var start = property?.Default ?? (reader?.Read is { Kind: ReadKind.Value, Texts: [var given] } ? given : null);
        var isSupplied = setting?.IsSupplied ?? IsInSuppliedSection(key.Path);
        return new SettingRow(key.Path)
        {
            Value = setting?.Leaf is { } leaf && (leaf.Kind != ValueKind.Null || isSupplied) ? Show(leaf, isSecret) : null,
            Replaced = [.. (setting?.Replaced ?? []).Select(lower => Show(lower, isSecret)).Reverse()],
            IsSupplied = isSupplied,
            IsNeeded = isNeeded,
            IsMissing = isNeeded && !isSupplied && string.IsNullOrWhiteSpace(setting?.Text),
            IsRead = takers.Count > 0,
            Type = TypeOf(reader),
            Default = string.IsNullOrEmpty(start) ? null : isSecret || Secrets.HoldsSecret(start) ? Masked : start,
            Description = property?.Description,
            ReadAt = reader?.Read.Place?.Text,
            IsSection = reader?.Type?.Kind >= BoundKind.List || (takers.Count > 0 && key.Readers.Exists(one => !one.HasArrived)),
            Variable = DeploymentLayers.VariableFor(key.Path, context.Model.Configurations[configuration]),
        };
    }

    private bool IsInSuppliedSection(string path) =>
        path.Split(':').Aggregate(context.Settings.Root, (section, step) => section.Child(step) ?? new Setting(step, section)).IsSupplied;

    private SetValue Show(Value value, bool isSecret)
    {
        var isUnknown = value.Kind == ValueKind.Null && context.Settings.LayerOf(value) is { Variables.Count: > 0 };
        var text = TextOf(value);
        return new(isUnknown ? Unknown : text.Length > 0 && (isSecret || Secrets.HoldsSecret(text)) ? Masked : text, value.Location);
    }
}
