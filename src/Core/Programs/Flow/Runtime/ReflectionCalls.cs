using System.Reflection;

namespace SchemaBuildTasks.Programs;

internal sealed record AssemblyValue(AssemblyFile File) : AbstractValue;

/// <summary>A <c>MethodInfo</c>.</summary>
internal sealed record MethodValue(MethodInstance Method) : AbstractValue;

/// <summary>A <c>FieldInfo</c> or <c>PropertyInfo</c> of a static member, by its name.</summary>
internal sealed record StaticMemberValue(TypeValue Owner, string Name) : AbstractValue;

/// <summary>The methods by which programs scan assemblies for types, and make and call what they find.</summary>
internal sealed class ReflectionCalls(Interpreter interpreter, Domain domain)
{
    /// <summary>The methods that start a scan.</summary>
    public const string Scans = "GetTypes GetExportedTypes get_DefinedTypes get_ExportedTypes";

    private const string Reflection = "System.Reflection.";
    private const string Assemblies = Reflection + "Assembly";
    private const string Types = $"System.Type {Reflection}TypeInfo {Reflection}MemberInfo {Reflection}IntrospectionExtensions";
    private const string Attributes = $"{Reflection}CustomAttributeExtensions System.Attribute {Reflection}MemberInfo {Assemblies}";

    public static void AddTo(Interpreter interpreter, Domain domain) => new ReflectionCalls(interpreter, domain).AddRows(interpreter.Calls);

    private void AddRows(KnownCalls calls)
    {
        calls.Add(Types, "GetTypeFromHandle GetTypeInfo AsType", call => call.First as TypeValue);
        calls.Add("System.Object", "GetType", call => call.First is ObjectValue instance ? new TypeValue(instance.Type) : null);
        calls.Add(Types, "op_Equality op_Inequality", AreSame);
        calls.Add(Types, KnownCalls.Any, call => call.First is TypeValue { Named.IsKnown: true } type ? OfType(type, call) : null);
        calls.Add("System.Activator", "CreateInstance", Create);

        calls.Add(Assemblies, "GetExecutingAssembly", call => call.Site is { } site ? new AssemblyValue(site.Method.Assembly) : null);
        calls.Add(Assemblies, "GetEntryAssembly", call => call.Site?.Method.Assembly.Set.Own is { } own ? new AssemblyValue(own) : null);
        calls.Add(Assemblies, "GetAssembly", call =>
            (call.First as TypeValue)?.Named.Define() is { } type ? new AssemblyValue(type.Assembly) : null);
        calls.Add(Assemblies, "Load", Load);
        calls.Add("System.AppDomain", "GetAssemblies", _ => ListOf(domain.OwnAssemblies.Select(file => new AssemblyValue(file))));
        calls.Add(Assemblies, Scans, call => ListOf(Scanned(call.First).SelectMany(file => TypesIn(file, call.Name.Contains("Exported")))));
        calls.Add(Attributes, "GetCustomAttribute GetCustomAttributes IsDefined", AttributesOf);

        calls.Add(Reflection + "MethodInfo", "MakeGenericMethod", call => call.First is MethodValue known && TypesIn(call.Last) is { } types
            ? new MethodValue(known.Method with { TypeArguments = types })
            : null);
        calls.Add(Reflection + "MethodBase", "Invoke", InvokeMethod);
        calls.Add($"{Reflection}FieldInfo {Reflection}PropertyInfo", "GetValue GetRawConstantValue", ValueOfMember);
    }

    private static AbstractValue? AreSame(Call call)
    {
        bool? areSame = call.Arguments switch
        {
            [TypeValue { Named.IsKnown: true } left, TypeValue { Named.IsKnown: true } right] => left.Named.Equals(right.Named),
            [TypeValue, NullValue] => false,
            [NullValue, NullValue] => true,
            _ => null,
        };
        return AbstractValue.Of(call.Name == "op_Equality" ? areSame : !areSame);
    }

    private static AssemblyValue? Load(Call call) =>
        TextValue.Whole(call.First) is { } name && call.Site?.Method.Assembly.Set.Open(name) is { } file ? new AssemblyValue(file) : null;

    private static IEnumerable<AbstractValue> TypesIn(AssemblyFile file, bool publicOnly) =>
        file.TypeNames(publicOnly).Select(name => new TypeValue(file.Find(name)!.Name));

    private static AbstractValue ValueOf(object? constant) => constant switch
    {
        null => AbstractValue.Null,
        string text => TextValue.Of(text),
        int number => new NumberValue(number),
        bool truth => AbstractValue.Of(truth),
        TypeName type => new TypeValue(type),
        _ => AbstractValue.Unknown,
    };

    private static bool? IsAssignable(AbstractValue from, AbstractValue to) =>
        from is TypeValue source && to is TypeValue { Named.IsKnown: true } target
            ? source.Named.Define()?.IsAssignableTo(target.Named)
            : null;

    private static MethodValue? MethodOf(DefinedType type, string name) =>
        MethodInstance.In(type.Lineage(), method => method.Name == name) is [var only] ? new MethodValue(only) : null;

    private List<AssemblyFile> Scanned(AbstractValue assembly) => assembly is AssemblyValue known ? [known.File] : domain.OwnAssemblies;

    private ObjectValue ListOf(IEnumerable<AbstractValue> items)
    {
        var all = new ItemsValue([.. items]);
        interpreter.Budget.Spend(all.All.Length);
        return interpreter.Heap.NewList(new TypeName(TypeName.Array, [TypeName.Unknown]), all);
    }

    private TypeName[]? TypesIn(AbstractValue array) =>
        interpreter.Sequences.ItemsOf(array) is { Length: not null } items && items.All.All(item => item is TypeValue)
            ? Array.ConvertAll(items.All, item => ((TypeValue)item).Named)
            : null;

    private AbstractValue? OfType(TypeValue value, Call call) => (call.Name, value.Named) switch
    {
        ("get_Name", var type) => TextValue.Of(type.ShortName, value),
        ("get_IsGenericType", var type) => AbstractValue.Of(type.Name.Contains('`')),
        ("get_IsGenericTypeDefinition" or "get_ContainsGenericParameters", var type) =>
            AbstractValue.Of(type.Name.Contains('`') && type.Arguments is []),
        ("GetGenericTypeDefinition", var type) => value with { Named = type.With([]) },
        ("GetGenericArguments" or "get_GenericTypeArguments", var type) =>
            ListOf(type.Arguments.Select(argument => new TypeValue(argument))),
        ("MakeGenericType", var type) => TypesIn(call.Last) is { } arguments ? value with { Named = type.With(arguments) } : null,
        ("IsAssignableFrom", _) => AbstractValue.Of(IsAssignable(call.Last, value)),
        ("IsAssignableTo", _) => AbstractValue.Of(IsAssignable(value, call.Last)),
        ("IsSubclassOf", var type) => AbstractValue.Of(IsAssignable(value, call.Last) & !type.Equals((call.Last as TypeValue)?.Named)),
        (_, var type) => type.Define() is { } defined ? OfDefinition(defined, value, call) : null,
    };

    private AbstractValue? OfDefinition(DefinedType type, TypeValue value, Call call) => call.Name switch
    {
        "get_Assembly" => new AssemblyValue(type.Assembly),
        "get_FullName" when type.Definition.GetDeclaringType().IsNil && type.Arguments is [] => TextValue.Of(type.Name.Name, value),
        "get_IsAbstract" => AbstractValue.Of(type.IsAbstract),
        "get_IsInterface" => AbstractValue.Of(type.IsInterface),
        "get_IsClass" => AbstractValue.Of(!type.IsInterface && !type.IsValueType),
        "get_IsPublic" => AbstractValue.Of((type.Definition.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public),
        "get_BaseType" => type.Definition.BaseType.IsNil ? AbstractValue.Null : new TypeValue(type.Base),
        "GetInterfaces" or "get_ImplementedInterfaces" => ListOf(type.AllInterfaces.Select(one => new TypeValue(one))),
        "GetMethod" when TextValue.Whole(call.Arguments[^1]) is { } name => MethodOf(type, name),
        "GetMethod" when call.Arguments is [_, TextValue name, NumberValue] => MethodOf(type, name.Text),
        "GetField" or "GetProperty" when call.Arguments is [_, TextValue { IsWhole: true } name, ..] =>
            new StaticMemberValue(value, name.Text),
        _ => null,
    };

    private AbstractValue? Create(Call call)
    {
        var hasArguments = call.ArgumentOf(TypeName.Array) is { } given && interpreter.Sequences.ItemsOf(given)?.Length != 0;
        return call.TypeArgument.IsKnown && !hasArguments ? interpreter.Construct(call.TypeArgument, call.Site) : null;
    }

    private AbstractValue? InvokeMethod(Call call)
    {
        if (call.Arguments is not [MethodValue { Method: var method }, var target, var given])
        {
            return null;
        }

        var items = given is NullValue ? ItemsValue.Empty : interpreter.Sequences.ItemsOf(given);
        return items?.Length == method.Signature.Parameters.Length
            ? interpreter.Invoke(
                new Call(method, method.Signature.HasThis ? [target, .. items.All] : items.All, call.Site) { IsVirtual = true })
            : null;
    }

    private AbstractValue? ValueOfMember(Call call)
    {
        if (call.First is not StaticMemberValue { Owner: var owner, Name: var name } || owner.Named.Define() is not { } type)
        {
            return null;
        }

        var value = type.Constants.Find(constant => constant.Name == name) is { } found ? ValueOf(found.Value)
            : MethodOf(type, "get_" + name) is { Method: { Signature.HasThis: false } getter }
                ? interpreter.Enter(new Call(getter, [], call.Site))
            : null;
        return owner.IsGuess ? value?.AsGuess() : value;
    }

    private AbstractValue? AttributesOf(Call call)
    {
        var annotations = call.First switch
        {
            TypeValue type => type.Named.Define()?.Lineage().SelectMany(one => one.Annotations),
            _ when call.Method.Owner.Name == Assemblies || call.Method.Signature.Parameters is [{ Name: Assemblies }, ..] =>
                Scanned(call.First).SelectMany(file => file.Annotations),
            _ => null,
        };
        var wanted = call.Method.TypeArguments.FirstOrDefault() ?? call.Arguments.Skip(1).OfType<TypeValue>().FirstOrDefault()?.Named;
        if (annotations is null || wanted is not { IsKnown: true })
        {
            return null;
        }

        var found = annotations.Where(one =>
            one.Type.Equals(wanted) || (!one.Type.IsOfTheRuntime && one.Type.Define()?.IsAssignableTo(wanted) == true));
        return call.Name switch
        {
            "IsDefined" => AbstractValue.Of(found.Any()),
            "GetCustomAttribute" => found.Select(one => Make(one, call.Site)).FirstOrDefault(AbstractValue.Null),
            _ => ListOf(found.Select(one => Make(one, call.Site))),
        };
    }

    private AbstractValue Make(Annotation annotation, CallSite? site)
    {
        var constructor = new MethodInstance(annotation.Constructor, annotation.Type, []);
        var made = interpreter.Construct(new Call(constructor, [AbstractValue.Null, .. annotation.Arguments.Select(ValueOf)], site));
        foreach (var (name, value) in made is ObjectValue ? annotation.NamedArguments : [])
        {
            interpreter.Heap.Store(((ObjectValue)made).Object.Property(name), ValueOf(value));
        }

        return made;
    }
}
