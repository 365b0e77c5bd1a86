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
        // The state folder may be unwritable, or too deep for .NET Framework.
        if ((TrySend(request, request.StateFolder) ?? TrySend(request, Path.GetTempPath())) is not { } requestFile)
        {
            return Failure(request, $"the process that validates schemas needs a file, and neither {request.StateFolder} nor {Path.GetTempPath()} takes one");
        }

        var resultFile = Path.ChangeExtension(requestFile, ".out");
        try
        {
            return RunOnFirstHostThatStarts(request, requestFile, resultFile, cancellation);
        }
        finally
        {
            StateFile.TryDelete(requestFile);
            StateFile.TryDelete(resultFile);
        }
    }

    /// <summary>Returns the file that now holds the request.</summary>
    private static string? TrySend(ProjectRequest request, string folder)
    {
        var path = Path.Combine(folder, Path.ChangeExtension(Path.GetRandomFileName(), ".req"));
        return StateFile.TryWrite(path, request.ToBytes()) ? path : null;
    }

    private static List<LogLine> RunOnFirstHostThatStarts(ProjectRequest request, string requestFile, string resultFile, CancellationToken cancellation)
    {
        var arguments = $"exec \"{request.PackageFile(request.Settings["Worker"])}\" \"{requestFile}\" \"{resultFile}\"";
        var complaints = new List<string>();
        foreach (var dotnet in Hosts(request.Settings))
        {
            try
            {
                var complaint = RunToEnd(dotnet, arguments, request.ProjectFolder, cancellation);
                if (File.Exists(resultFile))
                {
                    return LogLine.FromBytes(AtomicFile.Read(resultFile));
                }

                // The worker deletes the request when it starts. If it then died, it would on any host.
                if (!File.Exists(requestFile))
                {
                    return Failure(request, $"the process that validates schemas ended early ({complaint})");
                }

                complaints.Add($"{dotnet} ({complaint})");
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or Win32Exception)
            {
                complaints.Add($"{dotnet} ({failure.Message})");
            }
        }

        var why = complaints.Count == 0
            ? "dotnet is not in DOTNET_HOST_PATH, the SDK's folder or PATH"
            : "it could not be run by " + string.Join(" or ", complaints);
        return Failure(request, $"schemas are validated by a .NET process, and {why}; {WhatToInstall}");
    }

    /// <summary>Every <c>dotnet</c> in reach. The first may have no runtime that is new enough, as a 32-bit one often has not.</summary>
    private static IEnumerable<string> Hosts(ProjectItem settings)
    {
        var name = Path.DirectorySeparatorChar == '\\' ? "dotnet.exe" : "dotnet";
        string[] folders = [settings["DotnetRoot"], .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)];
        var inFolders = folders.Where(folder => folder.Length > 0).Select(folder => folder.Trim('"').TrimEnd('/', '\\') + Path.DirectorySeparatorChar + name);
        string[] candidates = [settings["DotnetHost"], .. inFolders];
        return candidates.Where(path => File.Exists(path) && Path.IsPathRooted(path)).Distinct(Paths.Comparer);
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

    private static List<LogLine> Failure(ProjectRequest request, string text) =>
        [new LogLine(LogLineKind.Error, text, Codes.WorkerFailed, request.Settings.Include)];
}
