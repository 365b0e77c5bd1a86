using SchemaBuildTasks.Files;
using SchemaBuildTasks.Tasks;

// The same run as inside MSBuild, for hosts that cannot load it.
if (args is not [var requestFile, var resultFile])
{
    Console.Error.WriteLine("The SchemaBuildTasks task starts this program with a request file and a result file.");
    return 2;
}

Preloading.Start();
var request = ProjectRequest.FromBytes(AtomicFile.Read(requestFile));

// This tells the task that it need not try another host.
StateFile.TryDelete(requestFile);
AtomicFile.Write(resultFile, LogLine.ToBytes(new ProjectRun(request).Execute([], CancellationToken.None)));

// A thread that a custom resolver left running must not keep the build waiting.
Environment.Exit(0);
return 0;
