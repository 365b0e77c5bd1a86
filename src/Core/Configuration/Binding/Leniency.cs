using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>Drops or softens the validator's findings on a <see cref="BoundView"/>, where the application would not refuse the file.</summary>
internal sealed class Leniency(BoundView view, bool appliesRequired)
{
    private const Types Containers = Types.Array | Types.Object;

    /// <summary>The finding as it is to be reported, or null.</summary>
    public Finding? Revise(Finding finding)
    {
        var setting = view.Settings[finding.Index];
        var value = new Value(view.Document, finding.Index);
        var isKey = view.IsKey(finding.Index);
        if (finding.Premises.Any(IsOpen) || (isKey ? IsKeyExcused(finding, setting) : IsValueExcused(finding, setting, value)))
        {
            return null;
        }

        var isBuiltIn = finding.Schema.Tree.Document.Content.Origin == SchemaOrigin.BuiltIn;
        var revised = isBuiltIn && !isKey ? ReviseBuiltIn(finding, setting, value) : finding;
        if (revised is not null && SegmentFindings.IsFromSegment(finding))
        {
            revised = SegmentFindings.Revise(revised, value);
        }

        return revised is null || isKey ? revised : Reword(revised, setting, value);
    }

    /// <summary>Whether a value has children where a single one is expected, or the reverse, or is a list in place of an object.</summary>
    public static bool IsWrongShape(Finding finding, Value value) => finding is { Code: Codes.WrongType or Codes.ValueNotAllowed, Expected: { } expected }
        && (value.Kind >= ValueKind.Array || (expected.Values.Count + expected.Phrases.Count == 0 && (expected.Types & ~(Containers | Types.Null)) == 0));

    private static bool IsAbsence(Finding finding, Value value) => finding.Code is Codes.MissingProperty or Codes.MissingItem
        || finding.Keyword is "minItems" or "minProperties" || (finding.Code == Codes.NoAlternative && value.Kind >= ValueKind.Array);

    private static bool IsKeyExcused(Finding finding, Setting setting) =>
        setting.Place is null || Placeholders.AreIn(setting.Name) || IsOwnSection(finding, setting);

    /// <summary>
    /// Whether a top-level key is only like a built-in one. Applications name their own sections there, and
    /// <c>DbConnectionStrings</c>, <c>Blogging</c> and <c>Kestrel2</c> are no slips.
    /// </summary>
    private static bool IsOwnSection(Finding finding, Setting setting)
    {
        var name = setting.Name;
        if (finding is not { Code: Codes.MistypedKey, Name: { } known } || setting.Path != name
            || !finding.Schema.Resource.Uri.StartsWith(WellKnownFiles.AppSettings, StringComparison.Ordinal))
        {
            return false;
        }

        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        var isLonger = name.Length > known.Length;
        var addsSuffix = isLonger && name.StartsWith(known, AnyCase) && !char.IsLower(name[known.Length]);
        var addsPrefix = isLonger && name.EndsWith(known, AnyCase) && char.ToUpperInvariant(name[0]) != known[0];
        return addsSuffix || addsPrefix || name.Equals("AllowedPorts", AnyCase) || name.Equals("ConnectionSettings", AnyCase);
    }

    private static bool HoldsUnknown(Setting setting) => BoundView.IsUnknown(setting) || setting.Children.Exists(HoldsUnknown);

    /// <summary>The schemas that this library makes say what the binder does, and it passes over what has the wrong shape or is empty.</summary>
    private static Finding? ReviseBuiltIn(Finding finding, Setting setting, Value value)
    {
        var isEmpty = value.Kind >= ValueKind.Array
            ? setting.Children.Count == 0 && finding.Index > 0
            : setting.Text is "" && finding.Schema.Resource.Uri.StartsWith(WellKnownFiles.Prefix, StringComparison.Ordinal);
        if (isEmpty)
        {
            return null;
        }

        return IsWrongShape(finding, value) ? finding with { IsWarning = true } : finding;
    }

    private static Finding Reword(Finding finding, Setting setting, Value value)
    {
        var isNumberReadAsText = value.Kind == ValueKind.String && setting.Leaf?.Kind == ValueKind.Number;
        if (finding is { Keyword: "format", Schema.Rules.String.Format.Name: "duration" })
        {
            finding = finding with { Expected = Expectation.Of(DotnetFormats.TimeSpanWords) };
        }
        else if (finding.Code == Codes.WrongType && isNumberReadAsText && !IsWrongShape(finding, value))
        {
            finding = finding with { Found = "a number with a fraction or an exponent" };
        }

        // A derived schema's conditions only offer other spellings of a key, which here are all one.
        finding = TypeSchemas.IsDerived(finding.Schema.Value.Document) ? finding with { Condition = null, Premises = [] } : finding;

        // The explainer sees only the keys inside the section.
        var hidesValue = finding.Found is null && setting.Path.Split(':').Any(Secrets.IsSecretKey);
        return hidesValue ? finding with { Found = Words.Found(value, isSecret: true) } : finding;
    }

    private bool IsValueExcused(Finding finding, Setting setting, Value value)
    {
        if (IsAbsence(finding, value) && (!appliesRequired || setting.IsSupplied))
        {
            return true;
        }

        if (value.Kind >= ValueKind.Array)
        {
            var dependsOnContents = finding.Code is Codes.NoAlternative or Codes.SeveralAlternatives or Codes.ForbiddenValue
                or Codes.MissingItem or Codes.ValueNotAllowed;
            return (setting.Place is null && finding.Code != Codes.MissingProperty) || BoundView.IsUnknown(setting)
                || (dependsOnContents && HoldsUnknown(setting))
                || (finding.Keyword == "minProperties" && setting.Children.Exists(BoundView.IsUnknown));
        }

        return setting.Text is not { } text || setting.IsSupplied || Placeholders.AreIn(text)
            || (text.Length == 0 && IsWrongShape(finding, value))
            || (finding.Code != Codes.WrongType && value.Kind == ValueKind.Number && BinderText.MayWrapAround(text))
            || (finding.Keyword == "format" && BinderText.InFormat(finding.Schema.Rules.String!.Format!.Name, text) is not null);
    }

    /// <summary>Whether a rule applies only because of a property that may yet turn out otherwise.</summary>
    private bool IsOpen(Premise premise) =>
        new Value(view.Document, premise.Owner)[premise.Name] is { } tested ? HoldsUnknown(view.Settings[tested.Index]) : !appliesRequired;
}
