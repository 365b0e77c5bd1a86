using System.Diagnostics;
using System.Reflection;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Resolution;

/// <summary>A user's resolver, loaded from an assembly. Whatever it throws becomes a diagnostic that names it.</summary>
internal sealed class CustomResolver(ISchemaResolver resolver, ResolverLoadContext? context = null) : ISchemaResolver
{
    /// <summary>
    /// Throws a <see cref="DiagnosticException"/> when it cannot. <paramref name="inputs"/> gets the assembly and its
    /// dependencies. <paramref name="typeName"/> may be empty when the assembly has one resolver.
    /// </summary>
    public static ISchemaResolver Load(string assemblyPath, string typeName, IReadOnlyDictionary<string, string> options, Location item, List<Input> inputs)
    {
        var context = new ResolverLoadContext(Path.GetFullPath(assemblyPath), inputs);
        var name = Path.GetFileName(assemblyPath);
        try
        {
            const string BuildItFirst = "if it is built in this solution, add a ProjectReference to its project, so that it is built first";
            var assembly = context.LoadMain()
                ?? throw new DiagnosticException(Codes.MissingFile, item, $"the resolver assembly {assemblyPath} does not exist; {BuildItFirst}");
            var type = Choose(assembly, name, typeName.Trim(), item);
            name = type.FullName!;
            return new CustomResolver(Create(type, options, item), context);
        }
        catch (TargetInvocationException failure) when (failure.InnerException is { } thrown)
        {
            throw new DiagnosticException(Codes.ResolverFailed, item, $"the constructor of the resolver {name} threw {Describe(thrown)}");
        }
        catch (BadImageFormatException)
        {
            const string Reason = "it, or one of its dependencies, is not a .NET assembly that can run in this process";
            throw new DiagnosticException(Codes.ResolverFailed, item, $"the resolver {name} cannot be loaded: {Reason}");
        }
        catch (Exception failure) when (failure is not DiagnosticException)
        {
            throw new DiagnosticException(Codes.ResolverFailed, item, $"the resolver {name} cannot be loaded: {Describe(failure)}");
        }
    }

    public SchemaContent? Resolve(SchemaRequest request)
    {
        var attempts = request.Attempts.Count;
        request.NamesItsInputs = false;
        try
        {
            var content = resolver.Resolve(request);
            request.IsVolatile |= content is not null && !request.NamesItsInputs;
            request.MayBeAnsweredLater |= !request.NamesItsInputs;
            if (content is null && request.Attempts.Count == attempts && !Uris.IsFile(request.Uri))
            {
                request.Tried($"the resolver {this} does not know it");
            }

            return content;
        }
        catch (Exception failure) when (failure is not DiagnosticException)
        {
            request.IsVolatile = true;
            var detail = $"asked for \"{Uris.Display(request.Uri)}\", the resolver {this} threw {Describe(failure)}";
            throw new DiagnosticException(Codes.ResolverFailed, SchemaLinker.Unplaced, detail);
        }
        finally
        {
            // A collectible context starts to unload, and can load nothing more, once nothing refers to it.
            GC.KeepAlive(context);
        }
    }

    public override string ToString() => resolver.GetType().FullName!;

    private static Type Choose(Assembly assembly, string file, string typeName, Location item)
    {
        Type?[] types;
        Exception? unloadable = null;
        try
        {
            types = assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            (types, unloadable) = (partly.Types, partly.LoaderExceptions.FirstOrDefault());
        }

        var resolvers = types.OfType<Type>().Where(IsResolver).ToList();
        var chosen = typeName.Length == 0 ? PreferPublic(resolvers) : Named(resolvers, typeName);
        if (chosen is [var only])
        {
            return only;
        }

        var names = string.Join(", ", resolvers.Select(type => type.FullName).Order(StringComparer.Ordinal));
        var wanted = typeName.Length > 0 ? SafeText.Quote(typeName) + " " : "";
        var detail = chosen.Count switch
        {
            > 1 => $"{file} has several resolvers, so give the SchemaResolver item one as its Type: {names}",
            _ when unloadable is not null => $"the types of the resolver assembly {file} cannot be loaded: {Describe(unloadable)}",
            _ when resolvers.Count == 0 => $"{file} has no class {wanted}that implements {typeof(ISchemaResolver).FullName}",
            _ => $"{file} has no resolver {SafeText.Quote(typeName)}; it has {names}",
        };
        throw new DiagnosticException(Codes.ResolverFailed, item, detail);
    }

    private static bool IsResolver(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(ISchemaResolver));

    private static List<Type> PreferPublic(List<Type> types) =>
        types.Count > 1 && types.Exists(type => type.IsVisible) ? types.FindAll(type => type.IsVisible) : types;

    /// <summary>The one type with this full name, or else those with this simple name.</summary>
    private static List<Type> Named(List<Type> types, string name)
    {
        var exact = types.FindAll(type => type.FullName!.Replace('+', '.') == name.Replace('+', '.'));
        return exact.Count == 1 ? exact : types.FindAll(type => type.Name == name);
    }

    private static ISchemaResolver Create(Type type, IReadOnlyDictionary<string, string> options, Location item)
    {
        var anyCase = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in options)
        {
            anyCase[name] = value;
        }

        return (ISchemaResolver)(type.GetConstructor([typeof(IReadOnlyDictionary<string, string>)])?.Invoke([anyCase])
            ?? type.GetConstructor([])?.Invoke([])
            ?? throw new DiagnosticException(Codes.ResolverFailed, item,
                $"the resolver {type.FullName} needs a public constructor with no parameter, or with one IReadOnlyDictionary<string, string> for its options"));
    }

    private static string Describe(Exception failure)
    {
        while (failure is TypeInitializationException or AggregateException && failure.InnerException is { } inner)
        {
            failure = inner;
        }

        var frame = Array.Find(new StackTrace(failure, fNeedFileInfo: true).GetFrames(),
            frame => frame.GetFileName() is not null && frame.GetMethod()?.Module.Assembly != typeof(CustomResolver).Assembly);
        var place = frame is null ? "" : $" ({Path.GetFileName(frame.GetFileName())}:{frame.GetFileLineNumber()})";
        const string AddDependencies = "have its dependencies beside it (set EnableDynamicLoading in its project)";
        var hint = failure is FileNotFoundException { FileName: { } missing } && missing.Contains(", Version=", StringComparison.Ordinal)
            ? $"; a resolver must target .NET {Environment.Version.Major} or older, and {AddDependencies}"
            : "";
        return $"{failure.GetType().Name}: {SafeText.Shorten(failure.Message.Trim().TrimEnd('.'), 400)}{place}{hint}";
    }
}
