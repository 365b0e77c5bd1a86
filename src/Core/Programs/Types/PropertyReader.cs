using System.Globalization;
using System.Reflection;

namespace SchemaBuildTasks.Programs;

/// <summary>Works out what the binder and validation make of each member of one class.</summary>
internal sealed class PropertyReader(DefinedType type, TypeReader types)
{
    private readonly List<DefinedType> lineage = type.Lineage();

    /// <summary>The binder uses a constructor with parameters only when it is a class's one public constructor.</summary>
    private DefinedMethod? Constructor => field ??=
        !type.IsValueType && type.Methods.FindAll(method => method is { IsPublic: true, Name: ".ctor" }) is [var only] ? only : null;

    public List<BoundProperty> ReadAll()
    {
        var declared = DeclaredProperty.AllOf(lineage);
        var visible = declared.FindAll(property => property.Getter is { IsPublic: true });
        var instance = new FreshInstance(lineage, Constructor, visible, types.Cancellation);
        var fields = lineage.SelectMany(one => one.Fields).Where(field => field.IsPublic && !field.Is(FieldAttributes.Static));
        return
        [
            .. visible.DistinctBy(property => property.Key, StringComparer.OrdinalIgnoreCase).Select(property => Read(property, instance)),
            .. declared.Except(visible)
            .Select(property => new BoundProperty(property.Name, property.Key, BoundType.Any, PropertyTraits.Hidden)),
            .. fields.Select(field => new BoundProperty(field.Name, field.Name, BoundType.Any, PropertyTraits.Field)),
        ];
    }

    private static PropertyTraits If(bool holds, PropertyTraits trait) => holds ? trait : PropertyTraits.None;

    private static string? TextOf(AbstractValue start, BoundType type) => (start is NullValue ? new NumberValue(0) : start, type) switch
    {
        (TextValue { IsWhole: true } text, _) => text.Text,
        (NumberValue, _) when start is NullValue && type.Is(TypeTraits.CanBeNull) => null,
        (NumberValue { Number: var number }, { Name: "System.Boolean" }) => number == 0 ? "false" : "true",
        (NumberValue { Number: var number }, { Kind: BoundKind.Enum }) =>
            type.Members.FirstOrDefault(member => member.Number == Digits(number))?.Name,
        (NumberValue { Number: var number }, { IsInteger: true }) when number >= 0 || type.Name == "System.Int32" => Digits(number),
        _ => null,
    };

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private BoundProperty Read(DeclaredProperty property, FreshInstance instance)
    {
        var (declared, parameter) = (types.Find(property.Type), ParameterFor(property));
        var fill = instance.FillOf(property) is var found && found == Fill.Parameter && parameter is null ? Fill.Unknown : found;
        var (isSettable, isPlain) = (property.Setter is { IsPublic: true }, instance.IsPlain(property));

        // With no setter, the binder can only add to an object or collection that the class made.
        var takesSettings = isSettable
            || parameter is not null
            || (declared.Is(TypeTraits.CanBeAddedTo) && !instance.MayGiveNull(property));
        var isReadOnly = !takesSettings && property.IsAutomatic && (!declared.Is(TypeTraits.CanBeAddedTo) || fill == Fill.Nothing);
        var required = isSettable && parameter is null && declared.Is(TypeTraits.CanBeNull) ? property.Find(Constraints.Required) : null;
        var isUnset = fill == Fill.Nothing || (fill == Fill.Blank && declared.IsText && required?.Sets("AllowEmptyStrings") == false);
        var goesOn = declared.Kind is BoundKind.List or BoundKind.Dictionary
            ? "ValidateEnumeratedItemsAttribute"
            : "ValidateObjectMembersAttribute";
        var traits = If(isSettable, PropertyTraits.Settable)
            | If(property.IsInitOnly, PropertyTraits.InitOnly)
            | If(parameter is not null, PropertyTraits.Parameter)
            | If(parameter is { IsOptional: false } && property.Key == property.Name, PropertyTraits.Demanded)
            | If(isPlain, PropertyTraits.Plain)
            | If(isReadOnly, PropertyTraits.ReadOnly)
            | If(required is not null && isUnset, PropertyTraits.Required)
            | If(property.Find("System.Runtime.CompilerServices.RequiredMemberAttribute") is not null, PropertyTraits.RequiredMember)
            | If(property.Find(Platform.Options + goesOn) is not null, PropertyTraits.Validated)
            | If(Constraints.MarksASecret(property), PropertyTraits.Secret);
        var target = takesSettings && property.Find(Annotation.TypeConverter) is null ? declared : BoundType.Any;
        return types.Describe(property, new BoundProperty(property.Name, property.Key, target, traits)
        {
            Fill = fill,
            Default = TextOf(instance.StartOf(property), target),
            Constraints = Constraints.Of(property, target),
            JsonName = property.Find("System.Text.Json.Serialization.JsonPropertyNameAttribute")?.Arguments is [string name] ? name : null,
        });
    }

    private DefinedParameter? ParameterFor(DeclaredProperty property)
    {
        var parameters = Constructor?.Signature.Parameters ?? [];
        for (var i = 0; i < parameters.Length; i++)
        {
            if (Constructor!.ParameterAt(i + 1) is { } parameter
                && parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase))
            {
                return parameters[i].Substitute(type.Arguments, []).Equals(property.Type) ? parameter : null;
            }
        }

        return null;
    }
}
