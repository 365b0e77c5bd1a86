using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SchemaBuildTasks.Cli;

/// <summary>
/// Starts the precompiled copy of the tool for this runtime and platform, if the package has one. Compiling the portable copy
/// just in time takes several times as long as a check.
/// </summary>
internal sealed class Program(string folder) : AssemblyLoadContext
{
    protected override Assembly? Load(AssemblyName assemblyName) =>
        Path.Combine(folder, assemblyName.Name + ".dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;

    private static int Main(string[] args)
    {
        var self = typeof(Program).Assembly;
        var folder = Path.Combine(AppContext.BaseDirectory, "net10.0-" + RuntimeInformation.RuntimeIdentifier);
        if (Environment.Version.Major != 10 || GetLoadContext(self) != Default || !Directory.Exists(folder))
        {
            return RunHere(args);
        }

        return (int)new Program(folder).LoadFromAssemblyName(self.GetName()).EntryPoint!.Invoke(null, [args])!;
    }

    // Apart from Main, so that compiling that loads no portable library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int RunHere(string[] args) => Commands.Run(args, Shell.OfThisProcess());
}
