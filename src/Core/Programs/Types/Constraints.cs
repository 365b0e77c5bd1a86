using System.Globalization;

namespace SchemaBuildTasks.Programs;

/// <summary>Reads a property's data annotations, as far as they can be known to hold.</summary>
internal static class Constraints
{
    public const string Required = Namespace + "RequiredAttribute";

    private const string Namespace = "System.ComponentModel.DataAnnotations.";

    public static List<Constraint> Of(DeclaredProperty property, BoundType type) =>
    [
        .. from annotation in property.Annotations
           where annotation.Name.StartsWith(Namespace, StringComparison.Ordinal) && type.Kind != BoundKind.Any
           let constraint = (type.IsText ? OfText(annotation) : null) ?? OfAnyType(annotation, type)
           where constraint is not null
           select constraint,
    ];

    public static bool MarksASecret(DeclaredProperty property)
    {
        const int Password = 11;
        return property.Find("System.ComponentModel.PasswordPropertyTextAttribute") is not null
            || property.Find(Namespace + "DataTypeAttribute")?.Arguments is [Password] or [];
    }

    private static Constraint? OfText(Annotation annotation) => (annotation.Name[Namespace.Length..], annotation.Arguments) switch
    {
        ("RequiredAttribute", _) when !annotation.Sets("AllowEmptyStrings") => new(ConstraintKind.NotBlank),
        ("UrlAttribute", _) => new(ConstraintKind.Url),
        ("EmailAddressAttribute", _) => new(ConstraintKind.Email),
        ("Base64StringAttribute", _) => new(ConstraintKind.Base64),
        ("RegularExpressionAttribute", [string pattern]) => new(ConstraintKind.Pattern, pattern),
        ("StringLengthAttribute", [int most]) => Length(annotation.Named("MinimumLength") as int? ?? 0, most),
        _ => null,
    };

    private static Constraint? OfAnyType(Annotation annotation, BoundType type) =>
        (annotation.Name[Namespace.Length..], annotation.Arguments) switch
        {
            ("MinLengthAttribute", [int least]) => Length(least, -1),
            ("MaxLengthAttribute", [int most]) => Length(0, most),
            ("LengthAttribute", [int least, int most]) => Length(least, most),
            ("RangeAttribute", [TypeName { Name: "System.TimeSpan" }, string least, string most]) when type.Name == "System.TimeSpan" =>
                new(ConstraintKind.DurationRange, least.Trim(), most.Trim()),

            // The attribute compares as another type, so its bounds need not hold for this one.
            ("RangeAttribute", [TypeName operand, _, _]) when operand.Name != type.Name => null,
            ("RangeAttribute", [.., var least, var most]) when type.IsInteger || type.IsFraction => Range(annotation, least, most, type),
            ("AllowedValuesAttribute", _) => Listing(ConstraintKind.Allowed, annotation, type),
            ("DeniedValuesAttribute", _) => Listing(ConstraintKind.Denied, annotation, type),
            _ => null,
        };

    private static Constraint Length(int least, int most) =>
        new(ConstraintKind.Length) { Least = least, Most = most < 0 ? double.PositiveInfinity : most };

    private static Constraint Range(Annotation annotation, object? least, object? most, BoundType type)
    {
        // A float is not exactly the bound that it is written as, so it may pass an exclusive one.
        var rounds = type.IsFraction && least is int;
        var isExact = !rounds && type.Name != "System.Single";
        return new(rounds ? ConstraintKind.RoundedRange : ConstraintKind.Range)
        {
            Least = AsNumber(least) ?? double.NegativeInfinity,
            Most = AsNumber(most) ?? double.PositiveInfinity,
            ExcludesLeast = isExact && annotation.Sets("MinimumIsExclusive"),
            ExcludesMost = isExact && annotation.Sets("MaximumIsExclusive"),
        };
    }

    private static double? AsNumber(object? bound)
    {
        // Past 2^53 a double stands for many integers.
        const double Exact = 9e15;
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        double? number = bound switch
        {
            int whole => whole,
            double real => real,
            string text when double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var parsed) => parsed,
            _ => null,
        };
        return number is > -Exact and < Exact ? number : null;
    }

    private static Constraint? Listing(ConstraintKind kind, Annotation annotation, BoundType type)
    {
        if (annotation.Items is not { } items || !(type.IsText || type.IsInteger || type.Kind == BoundKind.Enum))
        {
            return null;
        }

        var texts = items.Where(item => item.Type.Name == type.Name && item.Value is not null)
            .Select(item => Convert.ToString(item.Value, CultureInfo.InvariantCulture)!)
            .ToList();
        return new(
            kind, type.Kind == BoundKind.Enum ? [.. type.Members.Where(one => texts.Contains(one.Number)).Select(one => one.Name)] : texts);
    }
}
