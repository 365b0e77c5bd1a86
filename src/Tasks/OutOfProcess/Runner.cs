using System.ComponentModel;
using System.Diagnostics;
using Microsoft.Build.Framework;
using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// Runs a request in the worker process. The request and the result travel as files, which no console encoding and no
/// resolver's own output can spoil.
/// </summary>
internal static class Runner
{
    private const string WhatToInstall = "install the .NET 8 runtime or a later one, or set DOTNET_HOST_PATH to its dotnet executable";

    public static List<LogLine> Run(ProjectRequest request, IBuildEngine _, CancellationToken cancellation)
    {
        if (FindDotnet(request.Settings) is not { } dotnet)
        {
            const string NoDotnet = "schemas are validated by a .NET process, and dotnet is not in DOTNET_HOST_PATH, the SDK's folder or PATH; ";
            return Failure(request, NoDotnet + WhatToInstall);
        }

        var exchange = Path.Combine(request.StateFolder, Guid.NewGuid().ToString("N"));
        try
        {
            AtomicFile.Write(exchange + ".request", request.ToBytes());
            var arguments = $"exec \"{request.PackageFile(request.Settings["Worker"])}\" \"{exchange}.request\" \"{exchange}.result\"";
            var complaint = RunToEnd(dotnet, arguments, request.ProjectFolder, cancellation);
            return File.Exists(exchange + ".result")
                ? LogLine.FromBytes(File.ReadAllBytes(exchange + ".result"))
                : Failure(request, $"the process that validates schemas ended early ({complaint}); if {dotnet} lacks a runtime, {WhatToInstall}");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or Win32Exception)
        {
            return Failure(request, $"the process that validates schemas could not be run by {dotnet} ({failure.Message}); {WhatToInstall}");
        }
        finally
        {
            Discard(exchange + ".request");
            Discard(exchange + ".result");
        }
    }

    private static string? FindDotnet(ProjectItem settings)
    {
        var name = Path.DirectorySeparatorChar == '\\' ? "dotnet.exe" : "dotnet";
        string[] folders = [settings["DotnetRoot"], .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)];
        var inFolders = folders.Where(folder => folder.Length > 0).Select(folder => folder.Trim('"').TrimEnd('/', '\\') + Path.DirectorySeparatorChar + name);
        string[] candidates = [settings["DotnetHost"], .. inFolders];
        return Array.Find(candidates, path => File.Exists(path) && Path.IsPathRooted(path));
    }

    /// <summary>Returns the exit code and the first line of error output, in words.</summary>
    private static string RunToEnd(string dotnet, string arguments, string folder, CancellationToken cancellation)
    {
        using var process = Process.Start(new ProcessStartInfo(dotnet, arguments)
        {
            WorkingDirectory = folder,
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        string? firstError = null;
        process.ErrorDataReceived += (_, line) => firstError ??= string.IsNullOrWhiteSpace(line.Data) ? null : line.Data;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        using (cancellation.Register(() => Stop(process)))
        {
            process.WaitForExit();
        }

        cancellation.ThrowIfCancellationRequested();
        return $"exit code {process.ExitCode}{(firstError is null ? "" : ": " + firstError)}";
    }

    private static void Stop(Process process)
    {
        try
        {
            process.Kill();
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
        {
            // It has ended by itself.
        }
    }

    private static void Discard(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Clean removes it.
        }
    }

    private static List<LogLine> Failure(ProjectRequest request, string text) =>
        [new LogLine(LogLineKind.Error, text, Codes.WorkerFailed, request.Settings.Include)];
}
