using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Loader;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Tests.Resolution;

/// <summary>Writes Resolver.dll, whose one resolver answers every URI with a text that it gets from Texts.dll.</summary>
internal static class ResolverAssembly
{
    public static string Write(ScratchFolder folder, string schema)
    {
        var texts = Save(folder["Texts.dll"], type =>
        {
            var code = type.DefineMethod("Get", MethodAttributes.Public | MethodAttributes.Static, typeof(string), []).GetILGenerator();
            code.Emit(OpCodes.Ldstr, schema);
            code.Emit(OpCodes.Ret);
        });
        var get = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(File.ReadAllBytes(texts))).GetType("Acme.Texts")!.GetMethod("Get")!;
        return Save(folder["Resolver.dll"], type =>
        {
            type.AddInterfaceImplementation(typeof(ISchemaResolver));
            type.DefineDefaultConstructor(MethodAttributes.Public);
            const MethodAttributes PublicVirtual = MethodAttributes.Public | MethodAttributes.Virtual;
            var code = type.DefineMethod("Resolve", PublicVirtual, typeof(SchemaContent), [typeof(SchemaRequest)]).GetILGenerator();
            code.Emit(OpCodes.Call, get);
            code.Emit(OpCodes.Ldstr, "emitted");
            code.Emit(OpCodes.Ldc_I4_0);
            code.Emit(OpCodes.Call, typeof(SchemaContent).GetMethod(nameof(SchemaContent.FromText))!);
            code.Emit(OpCodes.Ret);
        });
    }

    private static string Save(string path, Action<TypeBuilder> define)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var assembly = new PersistedAssemblyBuilder(new AssemblyName(name), typeof(object).Assembly);
        var type = assembly.DefineDynamicModule(name).DefineType("Acme." + name, TypeAttributes.Public);
        define(type);
        type.CreateType();
        File.Delete(path);
        assembly.Save(path);
        return path;
    }
}
